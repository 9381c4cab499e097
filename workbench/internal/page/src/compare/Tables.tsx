import type { comparison } from "../core/types";
import { Table } from "../ui/Card";
import { Notice } from "../ui/Status";

export const Remarks = ({ remarks }: { remarks: comparison.Remark[] }) => (
  <>
    {remarks.map(({ text, warning }) => (
      <Notice key={text} tone={warning ? "caution" : "info"}>
        {text}
      </Notice>
    ))}
  </>
);

export function Rows({ table: { title, headers, figures, rows, note } }: { table: comparison.Table }) {
  const look = (at: number) => (figures && at > 0 && at < headers.length - 1 ? "number" : "");
  return (
    <>
      {rows.length > 0 && (
        <Table label={title}>
          <thead>
            <tr>
              {headers.map((header, at) => (
                <th key={header} scope="col" class={look(at)}>
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ cells, strong }, i) => (
              <tr key={i} class={strong ? "compare-strong" : ""}>
                {cells.map((cell, at) => (
                  <td key={headers[at]} class={look(at)}>
                    {look(at) ? cell.replace(/^-/, "−") : cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {note && <p class="help">{note}</p>}
    </>
  );
}
