import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { facetNames, facets, type FacetName } from '../filter/facets';
import { usePanelState } from '../state/panel-state';
import { Checkbox } from '../widgets/checkbox';

const MOST_CHOICES = 200;

export function FilterBar(): VNode {
  const { onlyFindings } = usePanelState().filter;
  return (
    <div class="bar filter-bar" role="group" aria-label="Filters">
      {facetNames.map((name) => (
        <FacetChoice key={name} name={name} />
      ))}
      <Checkbox
        label="Has finding"
        checked={onlyFindings.value}
        onChange={(checked) => (onlyFindings.value = checked)}
      />
    </div>
  );
}

function FacetChoice({ name }: { name: FacetName }): VNode {
  const { operations, filter } = usePanelState();
  const { label, of } = facets[name];
  // As text, so that new operations do not redraw an open list whose choices are the same.
  const choices = useComputed(() => {
    const found = new Set([filter.chosen.value[name] ?? '']);
    for (const operation of operations.value) {
      if (found.add(of(operation)).size > MOST_CHOICES) break;
    }
    return JSON.stringify([...found].filter(Boolean).sort());
  });
  return (
    <select
      aria-label={label}
      value={filter.chosen.value[name] ?? ''}
      onChange={({ currentTarget }) => {
        filter.chosen.value = { ...filter.chosen.value, [name]: currentTarget.value };
      }}
    >
      <option value="">Any {label.toLowerCase()}</option>
      {(JSON.parse(choices.value) as string[]).map((choice) => (
        <option key={choice} value={choice}>
          {choice}
        </option>
      ))}
    </select>
  );
}
