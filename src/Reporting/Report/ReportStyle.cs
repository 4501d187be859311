namespace PolySorb.Reporting;

/// <summary>The report's style sheet, for the screen and for paper.</summary>
internal static class ReportStyle
{
    public const string Css = """
        :root { color-scheme: light; --ink: #1b1f24; --muted: #59636e; --rule: #d5dae0; --accent: #005a8e; }
        * { box-sizing: border-box; }
        html { font: 15px/1.45 Helvetica, Arial, "Liberation Sans", sans-serif; color: var(--ink); background: #fff; }
        body { max-width: 70rem; margin: 0 auto; padding: 2.5rem 1.5rem 4rem; overflow-wrap: break-word; }
        h1 { font-size: 1.9rem; line-height: 1.2; margin: 0 0 .8rem; }
        h2 { font-size: 1.3rem; margin: 2.4rem 0 1rem; padding-bottom: .25rem; border-bottom: 1px solid var(--rule); }
        h2 small { font-size: .75em; font-weight: normal; color: var(--muted); margin-left: .4em; }
        h3 { font-size: 1.05rem; margin: 1.4rem 0 .2rem; }
        a { color: var(--accent); }
        nav a:not(:hover) { text-decoration: none; }
        code { font: .9em ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; color: var(--ink); }
        sub, sup { font-size: .72em; line-height: 0; }
        mark { background: #fdeec8; color: #5c3d00; font-style: italic; padding: 0 .4em; border: 1px solid #d9b45c; border-radius: 3px; }
        nav { display: flex; flex-wrap: wrap; gap: .2rem 1.4rem; margin-top: 1rem; }
        nav a { min-width: 0; }
        .model { margin: .15rem 0; color: var(--muted); }
        .model b { color: var(--ink); margin-right: .4em; }
        .note, .where, .sources { color: var(--muted); font-size: .87rem; }
        p.note { margin: .4rem 0; }
        .where { display: block; }
        .notices { margin: 1.2rem 0; padding: .7rem 1rem; border-left: 4px solid #e69f00; background: #fdf7e8; }
        .notes { border-color: #8a939c; background: #f4f6f8; }
        .failures { border-color: #b3400b; background: #fcefe8; }
        .findings h2 { margin-top: 1.4rem; }
        .findings > div { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: .8rem; }
        .findings > div > div { padding: .7rem 1rem; background: #eef5fa; border-radius: 6px; }
        .findings p { margin: 0; }
        .findings .step { color: var(--muted); }
        .findings .step::after { content: ":"; }
        dl { display: grid; grid-template-columns: auto auto; justify-content: start; gap: .15rem 1.4rem; margin: .5rem 0 0; }
        dd { margin: 0; font-variant-numeric: tabular-nums; }
        summary { cursor: pointer; }
        details.table { margin-top: .8rem; }
        details.table > summary { font-weight: bold; }
        details.table .tables { margin-top: .5rem; }
        summary .note { font-weight: normal; }
        .more { color: var(--accent); }
        .band { color: var(--muted); font-size: .9em; }
        .notices h2, .notices h3 { font-size: 1rem; margin: 0; padding: 0; border: 0; }
        .notices ul { margin: 0; padding-left: 1.1rem; }
        .notices li { margin-top: .3rem; }
        .figures { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 1.4rem 2rem; margin-bottom: 1.4rem; }
        figure { margin: 0; }
        figure svg { display: block; width: 100%; height: auto; }
        figure:only-child { grid-column: 1 / -1; max-width: 36rem; }
        figcaption { font-size: .9rem; margin-top: .3rem; }
        .file { font-size: .8rem; margin-left: .4em; }
        .scroll { max-width: 100%; overflow-x: auto; }
        .tables { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 1.4rem 2.5rem; margin-top: 1.4rem; }
        h3 + .tables { margin-top: .3rem; }
        table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; border-bottom: 1.5px solid var(--ink); }
        .tables table { font-size: .84rem; }
        .parameters table { margin-top: .6rem; }
        .scalars { font-size: 1rem; }
        caption { text-align: left; padding-bottom: .3rem; color: var(--muted); }
        caption b { color: var(--ink); font-size: 1.1em; }
        th, td { padding: .14em .7em; text-align: right; vertical-align: top; }
        th { padding-block: .35em; vertical-align: bottom; border-top: 1.5px solid var(--ink); border-bottom: 1px solid var(--ink); }
        td { white-space: nowrap; }
        .scalars td, .scalars th { padding: .3em 1em; }
        th small, td small { display: block; min-height: 1.45em; font-size: .87em; font-weight: normal;
          color: var(--muted); white-space: nowrap; }
        .text { text-align: left; }
        td.text, td.word { white-space: normal; max-width: 34rem; }
        #provenance td { overflow-wrap: anywhere; max-width: none; }
        .row { color: var(--muted); font-weight: normal; }
        tbody tr:nth-child(even) { background: #f5f7f9; }
        tbody tr.warned { background: #fdf3d7; }
        tbody tr.failed { background: #fcefe8; }
        .gap td { text-align: center; font-style: italic; color: var(--muted); }
        .sources { margin: .5rem 0; padding-left: 2.2em; list-style: cited; }
        @counter-style cited { system: extends decimal; prefix: "["; suffix: "] "; }
        @media screen and (max-width: 46rem) {
          body { padding: 1.2rem .8rem; }
          .figures { grid-template-columns: minmax(0, 1fr); }
        }
        @page { margin: 16mm 15mm; @bottom-center { content: counter(page) " / " counter(pages); font: 8pt Helvetica, Arial, sans-serif; } }
        @media print {
          html { font-size: 9pt; }
          body { max-width: none; padding: 0; }
          details::details-content { content-visibility: visible; }
          nav, .file { display: none; }
          a { color: inherit; }
          h2, h3, caption, h3 + .model { break-after: avoid; }
          figure, tr, li, .short, #provenance { break-inside: avoid; }
          .scroll { overflow: visible; }
          .figures { gap: 1rem; }
          .tables { gap: 1.2rem 1.5rem; }
          .tables th, .tables td { padding-inline: .5em; line-height: 1.25; }
        }
        """;
}
