import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** A view's title. It takes the focus, so that keyboards and screen readers start at the new view. */
export function Heading({ children: title }: { children: string }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  useEffect(() => void (document.title = `${title} · Aftercall`), [title]);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {title}
    </h1>
  );
}
