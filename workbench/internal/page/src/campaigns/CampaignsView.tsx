import { viewNames } from "../shell/words";

export const CampaignsView = () => (
  <div class="page">
    <h1>{viewNames.campaigns()}</h1>
  </div>
);
