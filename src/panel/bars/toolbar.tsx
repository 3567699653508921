import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { FileMenu } from '../files/file-menu';
import type { Simulation } from '../../model/commands';
import { usePanelState } from '../state/panel-state';
import { focusTable } from '../table/focus-table';
import { Checkbox } from '../widgets/checkbox';
import { IconButton } from '../widgets/icon-button';
import { Menu } from '../widgets/menu';
import { SearchBox } from './search-box';
import { simulationLabels } from './simulation-labels';

export function Toolbar(): VNode {
  const state = usePanelState();
  const { page, settings, filter, selection, revealCredentials, simulator, view } = state;
  const showsPage = state.hasPage.value && !state.file.value;
  const showsFilters = settings.value.showFilters || filter.narrowed.value;
  const canCompare = useComputed(() => !!selection.selected.value && view.value === 'operations');
  const comparing = useComputed(() => !!selection.base.value);

  function toggleFilters(): void {
    const show = !showsFilters || view.value !== 'operations';
    // A filter never applies unseen.
    if (!show) filter.reset(filter.text.value);
    state.updateSettings({ showFilters: show });
    view.value = 'operations';
  }

  return (
    <div class="toolbar" role="group" aria-label="Tools">
      {showsPage && (
        <>
          <IconButton
            icon="pause"
            label="Pause"
            pressed={page.paused.value}
            onClick={() => page.setPaused(!page.paused.value)}
          />
          <IconButton icon="clear" label="Clear" onClick={() => page.clear()} />
        </>
      )}
      <SearchBox />
      <IconButton icon="filter" label="Filters" pressed={showsFilters} onClick={toggleFilters} />
      <IconButton
        icon="compare"
        label="Compare with another operation"
        pressed={comparing.value}
        disabled={!canCompare.value}
        onClick={() => {
          selection.toggleComparison();
          focusTable();
        }}
      />
      <IconButton
        icon={revealCredentials.value ? 'eye' : 'eye-off'}
        label="Reveal credentials"
        pressed={revealCredentials.value}
        onClick={() => (revealCredentials.value = !revealCredentials.value)}
      />
      {showsPage && (
        <Checkbox
          label="Preserve log"
          checked={settings.value.preserveLog}
          onChange={(preserveLog) => state.updateSettings({ preserveLog })}
        />
      )}
      {showsPage && state.source.send && (
        <Menu
          label="Simulate"
          items={Object.entries(simulationLabels).map(([simulation, label]) => ({
            label,
            checked: simulation === simulator.simulation.value,
            disabled: simulation !== 'off' && !state.live.value,
            onSelect: () => simulator.set(simulation as Simulation),
          }))}
        />
      )}
      <FileMenu />
    </div>
  );
}
