import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useRef } from 'preact/hooks';
import { revealRow } from './reveal-row';

interface Props<Item> {
  label: string;
  items: readonly Item[];
  selected: number;
  /** `extend`: Shift was held. */
  onSelect(index: number, extend: boolean): void;
  classOf?(item: Item, index: number): string;
  children(item: Item, index: number): ComponentChildren;
}

/** A scrolling list with one item selected, which the arrow keys move. */
export function ChoiceList<Item>(props: Props<Item>): VNode {
  const { items, selected, onSelect } = props;
  const prefix = useId();
  const list = useRef<HTMLDivElement>(null);

  useEffect(() => {
    revealRow(list.current?.children[selected]);
  }, [selected]);

  function onKeyDown(event: KeyboardEvent): void {
    const last = items.length - 1;
    const targets: Record<string, number> = {
      ArrowUp: Math.max(0, selected - 1),
      ArrowDown: Math.min(last, selected + 1),
      Home: 0,
      End: last,
    };
    const next = targets[event.key];
    if (next === undefined) return;
    event.preventDefault();
    onSelect(next, event.shiftKey);
  }

  return (
    <div
      ref={list}
      class="scroll choice-list"
      role="listbox"
      tabIndex={0}
      aria-label={props.label}
      aria-activedescendant={`${prefix}-${selected}`}
      onKeyDown={onKeyDown}
    >
      {items.map((item, index) => (
        <div
          key={index}
          id={`${prefix}-${index}`}
          class={props.classOf?.(item, index)}
          role="option"
          aria-selected={index === selected}
          onClick={(event) => onSelect(index, event.shiftKey)}
        >
          {props.children(item, index)}
        </div>
      ))}
    </div>
  );
}
