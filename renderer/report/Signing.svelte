<!-- @component Whether the report is a draft or signed, the way from one to the other, and its earlier versions. -->
<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import type { ReportPreview } from '../../core/contract/reports.ts';
  import { findSignature } from '../../core/model/signature.ts';
  import { formatMoment } from '../../core/text/times.ts';
  import Notice from '../design/Notice.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import CountersignDialog from './CountersignDialog.svelte';
  import ReopenDialog from './ReopenDialog.svelte';
  import SignDialog from './SignDialog.svelte';

  interface Props {
    study: OpenStudy;
    draft: ReportPreview | null;
    onsign: () => void;
    /** The earlier version on screen. Undefined for the report as it stands. */
    version: number | undefined;
  }

  let { study, draft, onsign, version = $bindable() }: Props = $props();
  const signature = $derived(findSignature(study.record));
  const earlier = $derived((study.record.signatures ?? []).filter(({ reopening }) => reopening).reverse());
  const shown = $derived(earlier.find((each) => each.version === version));
  const searching = $derived(study.resolved.sets.some((set) => set.outdated));
  let dialog = $state<{ kind: 'sign' } | { kind: 'reopen' | 'countersign'; version: number } | null>(null);
  const onclose = () => (dialog = null);

  function askToSign(): void {
    onsign();
    dialog = { kind: 'sign' };
  }

  /** Signing is the next step for whoever opens a draft. */
  function offer(button: HTMLButtonElement): void {
    if (!document.querySelector('dialog:modal')) button.focus();
  }
</script>

<div class="field">
  <div class="row">
    <div class="grow">
      {#if signature}
        <span class="badge" data-tone="success"><Lock />Signed, version {signature.version}</span>
      {:else}
        <span class="badge" data-tone="warning">Draft</span>
      {/if}
    </div>
    {#if signature}
      {@const standing = signature.version}
      <button disabled={!!shown} onclick={() => (dialog = { kind: 'reopen', version: standing })}>Reopen…</button>
    {:else if study.resolved.results.length > 0}
      <button disabled={searching || !!shown} onclick={askToSign} {@attach offer}> Sign… </button>
    {/if}
  </div>
  {#if signature}
    <small>By <bdi>{signature.technician}</bdi>, {formatMoment(signature.signedAt)}. The study is locked.</small>
    {#if signature.countersignature}
      {@const { physician, signedAt } = signature.countersignature}
      <small>Countersigned by <bdi>{physician}</bdi>, {formatMoment(signedAt)}.</small>
    {:else}
      {@const standing = signature.version}
      <button disabled={!!shown} onclick={() => (dialog = { kind: 'countersign', version: standing })}>
        Countersign as the physician…
      </button>
    {/if}
  {:else if searching}
    <small>It can be signed once the new search has ended.</small>
  {/if}
</div>
{#if earlier.length > 0}
  <label class="field">
    <span>Version to show and export</span>
    <select
      value={String(version ?? '')}
      onchange={({ currentTarget }) => (version = Number(currentTarget.value) || undefined)}
    >
      <option value="">{signature ? `Version ${signature.version}, current` : 'The draft'}</option>
      {#each earlier as each (each.version)}
        <option value={String(each.version)}>Version {each.version}, {formatMoment(each.signedAt)}</option>
      {/each}
    </select>
  </label>
{/if}
{#if shown?.reopening}
  {@const { technician, at, reason } = shown.reopening}
  <Notice tone="warning">
    This version no longer stands. <bdi>{technician}</bdi> reopened the study on {formatMoment(at)}: <bdi>{reason}</bdi>
  </Notice>
{/if}

{#if dialog?.kind === 'sign'}
  <SignDialog {study} {draft} {onclose} />
{:else if dialog?.kind === 'countersign'}
  <CountersignDialog studyId={study.id} version={dialog.version} {onclose} />
{:else if dialog?.kind === 'reopen'}
  <ReopenDialog studyId={study.id} version={dialog.version} {onclose} />
{/if}
