import { viewNames } from "../shell/words";

export const SetupView = () => (
  <div class="page">
    <h1>{viewNames.setup()}</h1>
  </div>
);
