declare const redacted: unique symbol;

/** Has been through redaction. Only `redaction/` makes one, and analyses take nothing else. */
export type Redacted<T> = T & { readonly [redacted]: true };
