import { expect, test, vi } from 'vitest';
import type { SourceStatus } from '../source';
import { PanelState } from '../state/panel-state';
import { explainStatus } from './explain-status';

const origin = 'https://staging.test';

function panel(status: SourceStatus, abilities = {}) {
  const state = new PanelState({ connect: () => () => {}, reloadPage() {}, ...abilities });
  state.status.value = status;
  return state;
}

test.each([
  [{ kind: 'connecting' }, 'Reload page'],
  [{ kind: 'live', origin, optional: false }, 'Reload page'],
  [{ kind: 'needs-reload', origin }, 'Reload page'],
  [{ kind: 'site-disabled', origin }, 'Enable on this site'],
  [{ kind: 'restricted' }, 'Open file'],
  [{ kind: 'files-only' }, 'Open file'],
] as const)('%j offers "%s"', (status, label) => {
  expect(explainStatus(panel(status, { enableSite() {} })).action?.label).toBe(label);
});

test('where the panel cannot act, it says what the user can do', () => {
  const disabled = explainStatus(panel({ kind: 'site-disabled', origin }));
  expect(disabled).toMatchObject({ why: expect.stringContaining('toolbar'), action: undefined });
  expect(explainStatus(panel({ kind: 'extension-updated' })).why).toContain('Close DevTools');
});

test('a refusal to enable the site is shown with its reason', async () => {
  const enableSite = () => Promise.reject(new Error('Blocked by policy.'));
  const state = panel({ kind: 'site-disabled', origin }, { enableSite });
  explainStatus(state).action!.onClick();
  await vi.waitFor(() =>
    expect(state.problem.value).toBe('Could not enable this site. Blocked by policy.'),
  );
});
