import { viewNames } from "../shell/words";

export const RigView = () => (
  <div class="page">
    <h1>{viewNames.rig()}</h1>
  </div>
);
