import { viewNames } from "../shell/words";

export const ResultView = () => (
  <div class="page">
    <h1>{viewNames.result()}</h1>
  </div>
);
