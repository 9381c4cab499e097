/** Each is a path on a grid of 24, drawn with a line. */
const paths = {
  campaigns: "M3 7a2 2 0 0 1 2-2h4l2 2h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z",
  setup: "M4 6h9m4 0h3M4 12h3m4 0h9M4 18h11m4 0h1M15 4v4M9 10v4M17 16v4",
  rig: "M9 3v5m6-5v5M6 8h12v4a6 6 0 0 1-12 0zM12 18v3",
  track: "M4 18a9 9 0 1 1 16 0zM12 14l4-5",
  runs: "M4 4v16h16M8 7h3c4 0 6 4 7 9",
  import: "M12 4v11m-4-4 4 4 4-4M4 16v4h16v-4",
  result: "M6 3h8l4 4v14H6zM9 14l2 2 4-5",
  compare: "M4 20h16M7 17V9m-2 0h4m-4 8h4M17 13V4m-2 0h4m-4 9h4",
  calc: "M6 3h12v18H6zM9 7h6M9 12v.1m3-.1v.1m3-.1v.1M9 16v.1m3-.1v.1m3-.1v.1",
  good: "M5 13l4 4L19 7",
  bad: "M6 6l12 12M18 6 6 18",
  caution: "M12 4 2.5 20h19zM12 10v4m0 3v.1",
  open: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 2",
  plain: "M7 12h10",
  info: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 11v5m0-8v.1",
  add: "M12 5v14M5 12h14",
  remove: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  edit: "M4 20l1-4L16 5l3 3L8 19z",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  search: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l5 5",
  play: "M7 4v16l13-8z",
  stop: "M6 6h12v12H6z",
  next: "M5 12h14m-6-6 6 6-6 6",
  back: "M19 12H5m6-6-6 6 6 6",
  undo: "M9 4 4 9l5 5M4 9h10a5 5 0 0 1 0 11h-3",
  expand: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
  tablet: "M6 3h12v18H6zM11 18h2",
  menu: "M4 6h16M4 12h16M4 18h16",
  quit: "M12 3v9M7 6a8 8 0 1 0 10 0",
  person: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM4 21a8 7 0 0 1 16 0",
};

export type IconName = keyof typeof paths;

/** An icon only ever stands beside words, or in a control that has a label. */
export const Icon = ({ name }: { name: IconName }) => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={paths[name]} />
  </svg>
);
