import { element, setBadge, setText, type Tone } from './dom.js';
import type { ConnectionState } from './rosbridge-client.js';

const TOKEN_KEY = 'taxelkit-token';

const BADGES: Record<ConnectionState['kind'], [Tone, string]> = {
  connecting: ['none', 'Connecting'],
  connected: ['good', 'Connected'],
  lost: ['bad', 'Disconnected, retrying'],
  refused: ['bad', 'Refused, retrying'],
  'needs-token': ['warn', 'Token needed'],
};

/** The token from `#token=` or `?token=`, which is then taken out of the address bar, or else this tab's last one. */
export function takeToken(): string {
  const parameters = new URLSearchParams(`${location.hash.slice(1)}&${location.search.slice(1)}`);
  const given = parameters.get('token');
  if (given !== null) {
    sessionStorage.setItem(TOKEN_KEY, given);
    const panelLink = location.hash.includes('token=') ? '' : location.hash;
    history.replaceState(null, '', location.pathname + panelLink);
  }
  return sessionStorage.getItem(TOKEN_KEY) ?? '';
}

/** The state of the connection, and the form for the token when the server wants one. */
export class ConnectionView {
  readonly badge = element('span', { class: 'badge', role: 'status' });
  readonly #reason = element('p');
  readonly #input = element('input', { id: 'token', type: 'password', autocomplete: 'off', required: '' });
  readonly #form = element(
    'form',
    {},
    element('label', { for: 'token' }, 'Token'),
    this.#input,
    element('button', {}, 'Connect'),
  );
  readonly notice = element('section', { class: 'card notice' }, this.#reason, this.#form);

  constructor(onToken: (token: string) => void) {
    this.#form.addEventListener('submit', (event) => {
      event.preventDefault();
      const token = this.#input.value.trim();
      sessionStorage.setItem(TOKEN_KEY, token);
      onToken(token);
    });
    this.show({ kind: 'connecting' });
  }

  show(state: ConnectionState): void {
    setBadge(this.badge, ...BADGES[state.kind]);
    this.#form.hidden = state.kind !== 'needs-token';
    this.notice.hidden = this.#form.hidden && state.kind !== 'refused';
    const request = sessionStorage.getItem(TOKEN_KEY)
      ? 'That token was not accepted.'
      : 'This server needs the token from its token_file.';
    setText(this.#reason, state.kind === 'refused' ? state.reason : request);
  }
}
