import { CallError } from "../../call/errors";
import type { Service } from "./service";

/** A failure that may pass, so its stage is tried again. It carries a code and nothing of the request. */
export const passingFailure = (service: Service, code: string): Error =>
  Object.assign(new Error(`${service.name} failed with ${code}.`), { code });

const ERROR_FIELDS = ["error", "errors", "innererror", "innerError", "details"];

/** The codes in a service's error, outermost first. Its messages are left out: they may quote the call or a link. */
export function errorCodes(error: unknown): string[] {
  if (Array.isArray(error)) return [...new Set(error.flatMap(errorCodes))];
  if (typeof error !== "object" || error === null) return [];
  const fields = error as Record<string, unknown>;
  const own = typeof fields.code === "string" && /^[a-z][\w.]{0,59}$/i.test(fields.code) ? [fields.code] : [];
  return [...new Set([...own, ...errorCodes(ERROR_FIELDS.map((name) => fields[name]))])];
}

function cureFor(status: number, { key, scope, check }: Service): { kind: string; cure: string } {
  const usesEntra = !key && scope !== undefined;
  const role = check.role ? `the role ${check.role}` : "access";
  if (status === 401) {
    const cure = usesEntra
      ? `Give the app's identity ${role} and use the resource's custom subdomain in ${check.endpoint}, or set ${check.key}.`
      : `Check that ${check.key} belongs to the resource at ${check.endpoint}.`;
    return { kind: "unauthorized", cure };
  }
  if (status === 403) {
    const first = usesEntra ? `Give the app's identity ${role}` : `Check that the resource accepts ${check.key}`;
    return { kind: "forbidden", cure: `${first}, and check the resource's network rules and its tier's quota.` };
  }
  if (status === 404) return { kind: "not-found", cure: `Check ${check.endpoint}.` };
  if (status < 400) {
    return { kind: "redirected", cure: `Redirects are not followed. Set ${check.endpoint} to the final address.` };
  }
  return { kind: "rejected", cure: "Check the call's options and language against what the service supports." };
}

/** For a status from 300 to 499: sending the request again would get the same answer. */
export function refusal(service: Service, status: number, body: unknown): CallError {
  const { kind, cure } = cureFor(status, service);
  const codes = errorCodes(body).slice(0, 4).join(", ");
  return new CallError(`${service.id}-${kind}`, `${service.name} answered ${status}${codes && ` (${codes})`}. ${cure}`);
}

export const notInRegion = ({ id, name, check }: Service, region = "its resource's region"): CallError =>
  new CallError(
    `${id}-rejected`,
    `${name} does not serve this task in ${region}. Set ${check.endpoint} to a resource in a region that does.`,
  );

export const noToken = ({ id, name, check }: Service): CallError =>
  new CallError(
    `${id}-unauthorized`,
    `Entra ID gave no token for ${name}. Set ${check.key}, or give the app a managed identity` +
      `${check.role ? ` with the role ${check.role}` : ""} (on a laptop, run "az login").`,
  );

export const unexpectedReply = ({ id, name, check }: Service, fault: string): CallError =>
  new CallError(`${id}-unexpected-reply`, `${name} sent a reply that ${fault}. Check ${check.endpoint}.`);
