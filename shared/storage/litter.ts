export const SIDECAR_SUFFIX = ".aftercall.json";

/** What lies beside inputs and is none: hidden files, Windows' litter, sidecars and our own output. */
export const isLitter = (name: string): boolean =>
  /(^|\/)(\.[^/]*|thumbs\.db|desktop\.ini|)$|\.(aftercall\.json|result\.json|redacted\.wav)$/i.test(name);
