// Loaded into a process that is being measured. It answers each message from its parent with what it has used.
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  globalThis.gc?.();
  const { heapUsed, rss } = process.memoryUsage();
  process.send?.({ cpu: (user + system) / 1000, heap: heapUsed, resident: rss });
});
// With its parent gone, nobody would ever stop it.
process.on("disconnect", () => process.exit(1));
process.channel?.unref();
