// Strings and not .css files, because the server, the tests and the console must all load them without a bundler's help.

/** The report itself. It is light in its own file and on paper, and takes the console's color scheme there. */
export const REPORT_STYLES = `
.aar {
  --ink: light-dark(#17202b, #e6ebf1);
  --quiet: light-dark(#55606e, #a3aebc);
  --rule: light-dark(#d8dde4, #323c49);
  --tint: light-dark(#f3f5f8, #1f2833);
  --paper: light-dark(#fff, #151c24);
  --blue: light-dark(#2a5d9f, #7fb0ee);
  --red: light-dark(#b3261e, #ff958c);
  --green: light-dark(#17693f, #6fd39b);
  --amber: #f2b634;
  --drill: #5b2fb3;
  box-sizing: border-box; max-width: 960px; margin: 0 auto; padding: 36px clamp(14px, 5vw, 48px) 44px;
  background: var(--paper); color: var(--ink);
  font: 14.5px/1.45 -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif;
  font-variant-numeric: tabular-nums; overflow-wrap: break-word; print-color-adjust: exact;
}
p, figure, ol, ul, dl, dd, blockquote { margin: 0; }
p { margin-top: .45em; }
h2 { margin: 1.7em 0 .5em; padding-bottom: .25em; border-bottom: 2px solid var(--ink); font-size: 1.25em; }
h3 { margin: 1.2em 0 .2em; font-size: 1.03em; }
.title { margin: .15em 0 0; padding: 0; border: 0; font-size: 2em; line-height: 1.15; letter-spacing: -.015em; }
.kicker { display: flex; justify-content: space-between; align-items: baseline; gap: 1em; color: var(--quiet); font-weight: 600; }
.standing { padding: .1em .7em; border: 1px solid var(--ink); border-radius: 1em; color: var(--ink); white-space: nowrap; }
.cause { font-size: 1.1em; }
.drill { margin: 0 0 1.2em; padding: .55em; border: 2px solid var(--drill); text-align: center; font-weight: 700;
  background: repeating-linear-gradient(135deg, var(--drill) 0 12px, #fff 12px 24px); }
.drill span { padding: .35em 1em; background: var(--drill); color: #fff; box-decoration-break: clone; }
.simulated { padding: .4em .7em; border: 2px dashed light-dark(var(--drill), #b79cf5); }
.note, figcaption { color: var(--quiet); font-size: .87em; }
.quiet { color: var(--quiet); }
.good { color: var(--green); }
.bad { color: var(--red); }
.typed { white-space: pre-line; }
td.typed, th.typed, .typed:is(span, div) { overflow-wrap: anywhere; }
td.typed { min-width: 7em; }

.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9em, 1fr)); gap: .7em; margin-top: 1.2em; }
.tiles > div { padding: .7em .85em; border-radius: 6px; background: var(--tint); }
.tiles dt { font-weight: 600; }
.tiles dd { color: var(--quiet); font-size: .87em; white-space: pre-line; }
.tiles .value { color: var(--ink); font-size: 1.75em; font-weight: 700; line-height: 1.3; letter-spacing: -.02em; white-space: nowrap; }
.findings { padding-left: 2.2em; }
.findings li { margin-top: .3em; padding-left: .2em; }
.findings li::marker { color: var(--red); font-weight: 700; }
blockquote { margin-top: .45em; padding-left: .8em; border-left: 3px solid var(--rule); }
.method { color: var(--quiet); font-size: .87em; }
.method ul { padding-left: 1.2em; }

table { width: 100%; margin-top: .6em; border-collapse: collapse; font-size: .93em; }
table + table { margin-top: 1.3em; }
th, td { padding: .32em .55em; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; font-weight: 400; }
tr > :first-child:not(.n) { padding-left: 0; }
thead th { border-color: var(--quiet); color: var(--quiet); font-size: .92em; font-weight: 600; vertical-align: bottom; }
thead .group { border-color: var(--rule); color: var(--ink); text-align: center; }
td ul { padding-left: 1.1em; }
.n { text-align: right; }
td.n, .wide { white-space: nowrap; }
.n + :not(.n) { padding-left: 1.6em; }
.third { width: 33%; }
.fifth { width: 20%; }
.total > * { font-weight: 700; }

.meter { width: 6.5em; height: .85em; margin-right: .3em; vertical-align: -.05em; }
.track { fill: var(--rule); }
.filled, .calls { fill: var(--blue); }
.short { fill: var(--red); }
.mark { fill: var(--ink); }
.chart { display: block; width: 100%; margin: .7em 0 .2em; }
.chart text { fill: var(--quiet); font-size: 12px; }
.chart .label { fill: var(--ink); font-weight: 600; }
.grid { stroke: var(--rule); }
.axis { stroke: var(--quiet); }
.units { fill: none; stroke: var(--green); stroke-width: 2; stroke-linejoin: round; }
.down rect { fill: #b3261e; }
.hybrid rect { fill: var(--amber); }
.down .wash { opacity: .04; }
.hybrid .wash { opacity: .14; }
.chart .down text { fill: #fff; font-weight: 600; }
.chart .hybrid text { fill: #17202b; font-weight: 600; }

@media screen and (max-width: 760px) {
  section { overflow-x: auto; }
  .chart { min-width: 620px; }
}
@media print {
  .aar { max-width: none; padding: 0 1px; color-scheme: light; font-size: 9.5pt; }
  h2, h3, .intro, thead { break-after: avoid; }
  tr, figure, blockquote, li, .whole, .method { break-inside: avoid; }
  .note { break-before: avoid; }
}
`;

/** The page around the report, in its own file. */
export const PAGE_STYLES = `
html { color-scheme: light; }
body { margin: 0; }
@media screen { body { padding: clamp(0px, 2vw, 24px); background: #e7eaef; } .aar { box-shadow: 0 1px 4px #0003; } }
@page {
  margin: 16mm 14mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; color: #55606e; }
}
`;

/** A loose sheet of a drill's report must not pass for a real one. */
export const DRILL_PAGE_STYLES = `
@page { @top-center { content: "DRILL · DRILL · DRILL"; font: bold 11pt sans-serif; color: #5b2fb3; } }
`;
