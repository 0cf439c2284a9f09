import { createHmac, timingSafeEqual } from "node:crypto";

export function isSigned(body: Uint8Array, signature: string | null, secret: string): boolean {
  const expected = createHmac("sha256", secret).update(body).digest();
  const given = Buffer.from(signature ?? "", "base64");
  return given.length === expected.length && timingSafeEqual(given, expected);
}

/** The documents disagree on the name of the event that ends a job, so all count but those known to mean less. */
export const mayEndAJob = (event: string | null): boolean =>
  !/^(ping|challenge|dataset|model|evaluation|endpoint)|(creation|processing|deletion)$/i.test(event ?? "");
