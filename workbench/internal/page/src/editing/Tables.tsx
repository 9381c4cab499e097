import type { campaign } from "../core/types";
import { Table } from "../ui/Card";
import { say } from "./words";

export const KeysTable = ({ keys }: { keys: campaign.EditedKey[] }) => (
  <Table label={say.settings()}>
    <tbody>
      {keys.map((key) => (
        <tr key={key.path.join(".")}>
          <th>{key.path.join(".")}</th>
          <td>{String(key.old ?? "–")}</td>
          <td>{String(key.new ?? "–")}</td>
        </tr>
      ))}
    </tbody>
  </Table>
);

export const MovedTable = ({ moved }: { moved: campaign.Moved[] }) => (
  <Table label={say.results()}>
    <tbody>
      {moved.map((one) => (
        <tr key={one.of + one.name + one.field}>
          <th>{`${one.name} ${one.field}`}</th>
          <td>{one.old}</td>
          <td>{one.new}</td>
        </tr>
      ))}
    </tbody>
  </Table>
);
