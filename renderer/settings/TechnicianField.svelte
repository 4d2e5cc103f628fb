<script lang="ts">
  let { value = $bindable() }: { value: string } = $props();
</script>

<label class="field">
  <span>Your name</span>
  <input required pattern=".*\S.*" maxlength="500" autocomplete="off" bind:value />
  <small>It goes on the report, and in the project’s log with this computer’s account.</small>
</label>
