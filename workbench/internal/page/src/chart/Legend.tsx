import type { Look } from "./lines";

export const Swatch = ({ look }: { look: Look }) => (
  <svg class="chart-swatch" width="28" height="10" aria-hidden="true">
    <path d="M0 5h28" stroke={look.colour} stroke-width={look.width + 0.5} stroke-dasharray={look.dash.join(" ")} />
  </svg>
);

export const Legend = ({ lines }: { lines: (Look & { label: string })[] }) => (
  <>
    {lines.map((line) => (
      <span key={line.label}>
        <Swatch look={line} /> {line.label}
      </span>
    ))}
  </>
);
