import { kept } from "./kept";
import { language, phrases } from "./language";
import { campaignName } from "./place";
import type { api, Calls } from "./types";

const say = phrases({
  silent: ["slipbrake does not answer", "slipbrake ne répond pas", "slipbrake antwortet nicht"],
});

/** The name that goes on record with each change. */
export const author = kept("author");

/** The server's own answer, as against a server that cannot be reached. */
export class Refusal extends Error {
  constructor(readonly problem: api.Problem) {
    super(problem.message);
  }
}

/** What a person is told of any failure. */
export function causeOf(error: unknown): string {
  const unreached = error instanceof TypeError || error instanceof DOMException;
  return error instanceof Error && !unreached ? error.message : say.silent();
}

/** The address of a route, for the campaign that is shown unless the query names another. */
export function address(route: string, query: Record<string, string> = {}): string {
  const all = { campaign: campaignName.peek(), lang: language.peek(), author: author.peek(), ...query };
  return `api/2/${route}?${new URLSearchParams(all)}`;
}

/** Makes a refusal of an answer's body. The guard's is plain text. */
export function refusalOf(body: string): Refusal {
  try {
    return new Refusal(JSON.parse(body));
  } catch {
    return new Refusal({ code: "forbidden", message: body.trim(), field: "" });
  }
}

export async function ask<Route extends keyof Calls>(
  route: Route,
  request: Calls[Route]["request"],
  options: { campaign?: string; signal?: AbortSignal } = {},
): Promise<Calls[Route]["reply"]> {
  const response = await fetch(address(route, { campaign: options.campaign ?? campaignName.peek() }), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(request),
    signal: options.signal ?? null,
  });
  if (!response.ok) throw refusalOf(await response.text());
  return response.json();
}
