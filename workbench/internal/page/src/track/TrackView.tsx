import { viewNames } from "../shell/words";

export const TrackView = () => (
  <div class="page">
    <h1>{viewNames.track()}</h1>
  </div>
);
