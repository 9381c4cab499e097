import { viewNames } from "../shell/words";

export const ImportView = () => (
  <div class="page">
    <h1>{viewNames.import()}</h1>
  </div>
);
