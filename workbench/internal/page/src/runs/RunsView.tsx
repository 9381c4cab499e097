import { viewNames } from "../shell/words";

export const RunsView = () => (
  <div class="page">
    <h1>{viewNames.runs()}</h1>
  </div>
);
