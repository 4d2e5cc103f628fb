<!-- @component Where signed reports go, and under what name. -->
<script lang="ts" module>
  export interface DeliveryChoice {
    /** For display. Null where reports are not delivered. */
    folder: string | null;
    /** Undefined while the folder is the one that was stored. */
    token?: string | null;
    pattern: string;
  }
</script>

<script lang="ts">
  import { fillPattern, findPatternFault, NAME_FIELDS } from '../../core/model/delivery-name.ts';
  import { call } from '../base/api.ts';

  const EXAMPLE = { id: '104233', order: 'A-7781', date: '2026-03-09', version: '1', study: 'night1' };

  let { choice = $bindable() }: { choice: DeliveryChoice } = $props();

  async function choose(): Promise<void> {
    const chosen = await call('delivery.chooseFolder');
    if (!chosen) return;
    const separator = chosen.folder.includes('\\') ? '\\' : '/';
    choice = { ...choice, token: chosen.token, folder: chosen.folder + separator + chosen.name };
  }
</script>

<div class="field">
  <span>Deliver signed reports to</span>
  <div class="row">
    <span class={['grow', { muted: choice.folder === null }]}>{choice.folder ?? 'Nowhere'}</span>
    {#if choice.folder !== null}
      <button type="button" class="quiet" onclick={() => (choice = { ...choice, folder: null, token: null })}>
        Stop
      </button>
    {/if}
    <button type="button" onclick={choose}>Choose a folder…</button>
  </div>
  <small>Signing puts the PDF and a JSON summary there, for the hospital’s record.</small>
</div>
{#if choice.folder !== null}
  <label class="field">
    <span>File name</span>
    <input required maxlength="200" bind:value={choice.pattern} />
    <small>
      {findPatternFault(choice.pattern) ?? `For example ${fillPattern(choice.pattern, EXAMPLE)}.pdf.`}
      Fields: {NAME_FIELDS.map((field) => `{${field}}`).join(' ')}
    </small>
  </label>
{/if}
