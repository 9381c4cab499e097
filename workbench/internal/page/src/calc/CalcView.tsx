import { viewNames } from "../shell/words";
import { Empty } from "../ui/Card";

export const CalcView = () => <Empty whole icon="calc" title={viewNames.calc()} />;
