import { moment } from "../core/numbers";

/** A clock with no date counts from the start of its file or its day, and so stays far below this. */
const year2000S = 946684800;

/** The time of day, with the date too unless that is today's. It is empty where there is no date. */
export function timeOf(unixS: number | undefined): string {
  if (unixS === undefined || unixS < year2000S) return "";
  const [day, time = ""] = moment(new Date(unixS * 1000)).split(" ");
  return moment(new Date()).startsWith(`${day} `) ? time : `${day} ${time}`;
}
