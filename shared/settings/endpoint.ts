import { z } from "zod";

export const isLoopback = (hostname: string): boolean => /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/i.test(hostname);

/** Keys travel to it, so plain http is for loopback only. */
export const secureUrlSchema = z.string().refine((text) => {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url?.protocol === "https:" || (url?.protocol === "http:" && isLoopback(url.hostname));
}, "Expected an https:// address (plain http is accepted for loopback only)");

/** A service's address, without a closing slash. */
export const endpointSchema = secureUrlSchema.transform((text) => text.replace(/\/+$/, ""));
