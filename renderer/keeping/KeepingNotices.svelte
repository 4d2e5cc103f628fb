<!-- @component Stays in sight for as long as a signed report waits to be delivered, or backups fail. -->
<script lang="ts">
  import { formatCount } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import { Submission } from '../base/submission.svelte.ts';
  import Notice from '../design/Notice.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import { keeping } from './status.svelte.ts';

  const MOST_NAMED = 3;

  const { delivery, backups } = $derived(keeping.value ?? { delivery: null, backups: null });
  const waiting = $derived(delivery?.waiting ?? []);
  const names = $derived(waiting.slice(0, MOST_NAMED).map(({ name }) => name));
  const retry = new Submission();
</script>

{#if waiting.length > 0 || backups?.problem}
  <div class="stack">
    {#if waiting.length > 0}
      <Notice tone={delivery?.problem ? 'warning' : 'info'}>
        <strong>{formatCount(waiting.length, 'signed report waits', 'signed reports wait')} to be delivered</strong>
        (<bdi>{names.join(', ')}{waiting.length > MOST_NAMED ? ', …' : ''}</bdi>). {delivery?.problem}
        {#snippet action()}
          <button disabled={retry.busy} onclick={() => retry.run(() => call('delivery.retry'))}>Try again</button>
        {/snippet}
      </Notice>
    {/if}
    {#if backups?.problem}
      <Notice tone="warning">
        <p class="clamped">{backups.problem}</p>
        {#snippet action()}<button onclick={() => (navigation.dialog = { kind: 'backups' })}>Backups…</button>{/snippet}
      </Notice>
    {/if}
  </div>
{/if}

<style>
  .stack {
    flex: none;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-5);
    border-bottom: 1px solid var(--border);
  }

  .clamped {
    max-height: 2lh;
    overflow: hidden;
  }
</style>
