import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";

/** A view's title. It takes the focus, so that keyboards and screen readers start at the new view. */
export function Heading({ children: title }: { children: string }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  // A plain effect comes after the view is drawn, and would take the focus from whoever has begun to type.
  useLayoutEffect(() => heading.current?.focus(), []);
  useEffect(() => void (document.title = `${title} · Aftercall`), [title]);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {title}
    </h1>
  );
}
