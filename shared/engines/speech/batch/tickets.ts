import { hashId } from "../../../call/id";
import type { Row } from "../../../storage/rows";
import type { Entry, Ledger, Ticket } from "./ledger";

type Keyed = Pick<Row<Entry>, "key" | "value">;

/** Sorts by the recordings that can share a job, and then by age. Each wait of a recording has a key of its own. */
export function ticketKey({ key, value: { recognition, sinceMs, submissions } }: Keyed): string {
  const group = hashId(JSON.stringify(recognition)).slice(0, 16);
  return [group, sinceMs.toFixed().padStart(15, "0"), submissions, key].join("-");
}

const groupOf = ({ key }: Row<Ticket>): string => key.slice(0, key.indexOf("-"));
const pastGroup = (ticket: Row<Ticket>): string => `${groupOf(ticket)}~`;

/** Always after the entry is written, so a ticket that no waiting entry matches can be thrown away. */
export const issueTicket = ({ tickets }: Ledger, entry: Keyed): Promise<void> =>
  tickets.put(ticketKey(entry), { callId: entry.key, sinceMs: entry.value.sinceMs });

/** The oldest ticket of each group, oldest first. No other is read. */
export async function firstTickets({ tickets }: Ledger): Promise<Row<Ticket>[]> {
  const firsts: Row<Ticket>[] = [];
  for (let after: string | undefined; ;) {
    const [first] = await tickets.list({ after, limit: 1 });
    if (!first) return firsts.sort((a, b) => a.value.sinceMs - b.value.sinceMs);
    firsts.push(first);
    after = pastGroup(first);
  }
}

export const ticketsLike = ({ tickets }: Ledger, ticket: Row<Ticket>, limit: number): Promise<Row<Ticket>[]> =>
  tickets.list({ after: groupOf(ticket), before: pastGroup(ticket), limit });
