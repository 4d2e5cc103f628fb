<!-- @component A drop-down list of plain values. -->
<script lang="ts" generics="Value extends string | number">
  interface Props {
    label: string;
    values: readonly Value[];
    value: Value;
    words?: (value: Value) => string;
    onchange: (value: Value) => void;
  }

  const { label, values, value, words = String, onchange }: Props = $props();
</script>

<select aria-label={label} title={label} bind:value={() => value, onchange}>
  {#each values as option (option)}<option value={option}>{words(option)}</option>{/each}
</select>

<style>
  select {
    max-width: 260px;
  }
</style>
