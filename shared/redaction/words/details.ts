import type { PiiCategory } from "../../call/options/redaction";

/** A kind of personal detail. Each language's `details.ts` says how people refer to it. */
export interface Detail {
  category: PiiCategory;
  /** What its value looks like. A `code` has letters among its digits, and a `secret` may be any words. */
  form: "name" | "number" | "code" | "date" | "address" | "email" | "secret";
}

export const DETAILS = {
  name: { category: "Person", form: "name" },
  maidenName: { category: "Password", form: "secret" },
  birthDate: { category: "DateOfBirth", form: "date" },
  address: { category: "Address", form: "address" },
  postcode: { category: "Address", form: "code" },
  phone: { category: "Phone", form: "number" },
  email: { category: "Email", form: "email" },
  card: { category: "CreditCard", form: "number" },
  expiry: { category: "CreditCard", form: "date" },
  iban: { category: "InternationalBankingAccountNumber", form: "number" },
  id: { category: "NumericIdentifier", form: "number" },
  /** "The number", of whatever kind. */
  number: { category: "NumericIdentifier", form: "number" },
  booking: { category: "NumericIdentifier", form: "code" },
  plate: { category: "NumericIdentifier", form: "code" },
  userName: { category: "NumericIdentifier", form: "secret" },
  ip: { category: "IPAddress", form: "number" },
  pin: { category: "Password", form: "number" },
  password: { category: "Password", form: "secret" },
  securityAnswer: { category: "Password", form: "secret" },
} satisfies Record<string, Detail>;

export type DetailName = keyof typeof DETAILS;
