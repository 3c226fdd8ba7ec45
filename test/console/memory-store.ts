/** Stands for the browser's database under a queue. */
export function memoryStore() {
  const rows = new Map();
  return {
    read: async () => structuredClone([...rows.values()]),
    async write(changes) {
      for (const [id, change] of changes) {
        const next = change(rows.get(id));
        if (next) rows.set(id, next);
        else rows.delete(id);
      }
    },
  };
}
