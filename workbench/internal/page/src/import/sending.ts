// From a drop or a file picker to the server's shelf.
import { signal } from "@preact/signals";
import { address, ask, causeOf, refusalOf } from "../core/api";
import type { importing } from "../core/types";
import { type Bench, itemOf, shownID } from "./bench";
import { say } from "./words";

/** What a person has handed over. The folders lie within a folder, and are not entered. */
export type Handed = { files: File[]; folders: string[] };

/** A file that was not taken. Its cause is worded when it is shown, and `bad` says that it may be a run. */
export type Passed = { name: string; cause: () => string; bad?: boolean };

export const passed = signal<Passed[]>([]);
export const sending = signal<{ name: string; nth: number; count: number; share: number } | undefined>(undefined);

let abort = new AbortController();
let turn = Promise.resolve();

export function cancelSending(): void {
  abort.abort();
  abort = new AbortController();
}

function pass(one: Passed): void {
  passed.value = [...passed.value.filter((other) => other.name !== one.name), one];
}

/** Sends files in their turn. With `goesWith`, they are further files of that one. */
export function send(bench: Bench, handed: Handed, goesWith = ""): void {
  const { signal: cancelled } = abort;
  for (const name of handed.folders) pass({ name, cause: say.folderInFolder });
  turn = turn.then(async () => {
    try {
      await sendAll(bench, handed.files, goesWith, cancelled);
    } catch (error) {
      for (const { name } of handed.files) pass({ name, cause: () => causeOf(error), bad: true });
    }
    sending.value = undefined;
  });
}

async function sendAll(bench: Bench, files: File[], goesWith: string, cancelled: AbortSignal): Promise<void> {
  const offers = files.map(({ name, size }) => ({ name, bytes: size }));
  const sorted = await ask("import/sort", offers, { campaign: "" });
  let isFirst = goesWith === "";
  for (const [i, { offer, document, problem }] of sorted.entries()) {
    const file = files[offer];
    if (!file) continue;
    const { name } = file;
    passed.value = passed.value.filter((other) => other.name !== name);
    if (document) pass({ name, cause: say.stray });
    else if (problem) pass({ name, cause: () => problem, bad: true });
    if (document || problem) continue;
    const tell = (share: number) => {
      sending.value = { name, nth: i + 1, count: sorted.length, share };
    };
    try {
      const id = keep(bench, await upload(file, tell, cancelled), goesWith);
      if (isFirst && id && !bench.value.some((item) => item.file.id === shownID.value)) shownID.value = id;
      isFirst = false;
    } catch (error) {
      pass({ name, cause: cancelled.aborted ? say.notSent : () => causeOf(error), bad: true });
    }
  }
}

/** Returns its ID, unless the same bytes are on the bench already. */
function keep(bench: Bench, file: importing.File, goesWith: string): string {
  const twin = bench.value.find((item) => item.file.sha256 === file.sha256 && item.goesWith === goesWith);
  if (!twin) {
    // While this one was sent, its first file may have been removed, or become a further one.
    const hasFirst = bench.value.some((item) => item.file.id === goesWith && item.goesWith === "");
    bench.value = [...bench.value, itemOf(file, hasFirst ? goesWith : "")];
    return file.id;
  }
  pass({ name: file.name, cause: () => say.twin({ name: twin.file.name }) });
  ask("import/remove", { files: [file.id] }, { campaign: "" }).catch(() => undefined);
  return "";
}

/** Only this older call tells how much has been sent. */
function upload(file: File, tell: (share: number) => void, cancelled: AbortSignal): Promise<importing.File> {
  return new Promise((resolve, reject) => {
    cancelled.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open("POST", address("import/upload", { campaign: "", name: file.name }));
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.upload.onprogress = (event) => tell(event.loaded / Math.max(1, event.total));
    request.onloadend = () => {
      if (request.status === 200) resolve(JSON.parse(request.responseText));
      else reject(request.status ? refusalOf(request.responseText) : new Error(say.cutOff()));
    };
    cancelled.addEventListener("abort", () => request.abort());
    tell(0);
    request.send(file);
  });
}

/** A picked folder comes with all that lies below it. */
export function picked(list: FileList | null): Handed {
  const all = [...(list ?? [])];
  const steps = (file: File) => file.webkitRelativePath.split("/");
  const folders = new Set(all.flatMap((file) => steps(file).slice(1, -1).slice(0, 1)));
  return { files: all.filter((file) => steps(file).length <= 2), folders: [...folders].filter(isVisible) };
}

const isVisible = (name: string) => !name.startsWith(".");

/** It must be called during the drop, after which the browser forgets what was dropped. */
export async function dropped(data: DataTransfer): Promise<Handed> {
  const things = [...data.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const handed: Handed = { files: [], folders: [] };
  for (const { entry, file } of things) {
    if (entry?.isDirectory) await addFolder(handed, entry as FileSystemDirectoryEntry);
    else if (file) handed.files.push(file);
  }
  return handed;
}

async function addFolder(handed: Handed, folder: FileSystemDirectoryEntry): Promise<void> {
  const reader = folder.createReader();
  const unreadable = (name: string) => () => void pass({ name, cause: say.cutOff, bad: true });
  for (;;) {
    const next = new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    const entries = await next.catch(unreadable(folder.name));
    if (!entries?.length) return;
    for (const entry of entries.filter(({ name }) => isVisible(name))) {
      if (entry.isDirectory) {
        handed.folders.push(entry.name);
        continue;
      }
      const opened = new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      const file = await opened.catch(unreadable(entry.name));
      if (file) handed.files.push(file);
    }
  }
}
