<!-- @component Any number of choices among several, as checkboxes in pills that wrap. -->
<script lang="ts" generics="Value">
  interface Props {
    options: readonly { value: Value; label: string }[];
    /** Always in the order of `options`. */
    values: Value[];
  }

  let { options, values = $bindable() }: Props = $props();

  function toggle(toggled: Value): void {
    values = options.map(({ value }) => value).filter((value) => values.includes(value) !== (value === toggled));
  }
</script>

<div class="row">
  {#each options as { value, label } (value)}
    <label class="choice">
      <input type="checkbox" checked={values.includes(value)} onchange={() => toggle(value)} />
      <span class="truncate">{label}</span>
    </label>
  {/each}
</div>

<style>
  div {
    flex-wrap: wrap;
    gap: 6px;
  }

  label {
    gap: 6px;
    height: var(--control-height);
    padding: 0 10px 0 var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    cursor: pointer;

    &:has(:checked) {
      border-color: var(--accent);
      background: var(--accent-soft);
    }
  }
</style>
