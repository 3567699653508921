import type { VNode } from 'preact';
import { usePanel } from '../../panel-context';
import { Checkbox } from '../../widgets/checkbox';

export function DiffOptions(): VNode {
  const panel = usePanel();
  return (
    <>
      <Checkbox
        label="Side by side"
        checked={panel.settings.value.diffLayout === 'side-by-side'}
        onChange={(on) => panel.updateSettings({ diffLayout: on ? 'side-by-side' : 'unified' })}
      />
      <HideTypename />
    </>
  );
}

export function HideTypename(): VNode {
  const panel = usePanel();
  return (
    <Checkbox
      label="Hide __typename"
      checked={panel.settings.value.hideTypename}
      onChange={(hideTypename) => panel.updateSettings({ hideTypename })}
    />
  );
}
