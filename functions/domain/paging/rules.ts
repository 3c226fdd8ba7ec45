export const pagingRules = [] as const;
