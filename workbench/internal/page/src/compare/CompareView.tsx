import { viewNames } from "../shell/words";
import { Empty } from "../ui/Card";

export const CompareView = () => <Empty whole icon="compare" title={viewNames.compare()} />;
