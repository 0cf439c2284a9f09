import type { ComponentChildren, JSX } from "preact";
import type { Resource } from "../use-resource";

/** The loading and error states of a resource, and its content once it is there. */
export function Loaded<T>({
  resource,
  children,
}: {
  resource: Resource<T>;
  children: (data: T) => ComponentChildren;
}): JSX.Element {
  if (resource.data !== undefined) return <>{children(resource.data)}</>;
  if (!resource.error) {
    return (
      <p class="placeholder" role="status">
        Loading…
      </p>
    );
  }
  return (
    <div class="notice bad" role="alert">
      <p>{resource.error}</p>
      <button onClick={resource.reload}>Try again</button>
    </div>
  );
}
