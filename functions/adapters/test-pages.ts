import { expiryOf, factKey, type TestFact, type TestPage } from '../domain/readiness/test-page.ts';
import type { Instant } from '../domain/values.ts';
import { now } from './aws.ts';
import { getItem, type Key, numbered, putItem, putNew, queryAll, queryPage } from './table.ts';

const TEST_PAGES = 'TESTPAGES';
/** More than anyone sends in the three days for which one can be answered. */
const RECENT = 20;

const keyOf = (number: number): Key => ({ pk: TEST_PAGES, sk: numbered(number) });
const factsOf = (number: number): string => `TESTPAGE#${number}`;
const fromItem = ({ pk: _pk, sk: _sk, ...page }: TestPage & Key): TestPage => page;

/** Resolves to false if the number was taken. */
export const addTestPage = (page: TestPage): Promise<boolean> => putNew({ ...keyOf(page.number), ...page });

export async function endTestPage(page: TestPage, stopped?: string): Promise<void> {
  await putItem({ ...keyOf(page.number), ...page, endedAt: now(), stopped });
}

export async function readTestPage(number: number): Promise<TestPage | undefined> {
  const item = await getItem<TestPage>(keyOf(number));
  return item && fromItem(item);
}

export async function latestTestPage(): Promise<TestPage | undefined> {
  return (await queryPage<TestPage>(TEST_PAGES, { newestFirst: true, limit: 1 })).items.map(fromItem)[0];
}

/** Newest first, starting below the given number. They are numbered without gaps, and read only as they are needed. */
export async function* testPagesBefore(number?: number): AsyncGenerator<TestPage> {
  let page = number === undefined ? await latestTestPage() : await readTestPage(number - 1);
  for (; page; page = page.number > 1 ? await readTestPage(page.number - 1) : undefined) yield page;
}

/** Those that can still be answered, newest first. */
export async function openTestPages(): Promise<TestPage[]> {
  const open: TestPage[] = [];
  for await (const page of testPagesBefore()) {
    if (expiryOf(page) <= now() || open.push(page) === RECENT) break;
  }
  return open;
}

export async function readFacts(number: number): Promise<TestFact[]> {
  const facts: TestFact[] = [];
  for await (const { fact } of queryAll<{ fact: TestFact }>(factsOf(number))) facts.push(fact);
  return facts;
}

/** The first answer stands. */
export async function addFact(number: number, fact: TestFact): Promise<void> {
  await (fact.type === 'answered' ? putNew : putItem)({ pk: factsOf(number), sk: factKey(fact), fact });
}

export async function readAnsweredAt(number: number, personId: string): Promise<Instant | undefined> {
  return (await getItem<{ fact: TestFact }>({ pk: factsOf(number), sk: `answered#${personId}` }))?.fact.at;
}
