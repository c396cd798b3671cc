export type Child = Node | string | false | null | undefined;

type Tags = HTMLElementTagNameMap;
type Properties<Tag extends keyof Tags> = Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">>;

/** Creates an element. A string among its children is always text, never markup. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Properties<Tag>,
  ...children: Child[]
): Tags[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...present(children));
  return created;
}

export function present(children: readonly Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

/** An element that index.html is known to have. */
export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}
