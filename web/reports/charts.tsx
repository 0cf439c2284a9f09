import { Chart, type ChartConfiguration } from "chart.js";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Figures, Report } from "../../shared/review/report";
import { counted, dayName } from "../format";
import * as parts from "./chart-parts";
import { callsOf, type Subject } from "./frame";
import { addDays, daysOf } from "./period";

Chart.register(Object.values(parts));
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.font.family = "system-ui, sans-serif";

type Colours = Record<"accent" | "quiet" | "line", string>;

/** A canvas knows no style sheet, so it is told the colours that the page has now. */
function coloursAt(element: HTMLElement): Colours {
  const resolve = (name: string): string => {
    element.style.color = `var(--${name})`;
    return getComputedStyle(element).color;
  };
  return { accent: resolve("accent"), quiet: resolve("quiet"), line: resolve("line") };
}

const faded = (colour: string, opacity: number): string =>
  colour.replace("rgb(", "rgba(").replace(")", `, ${opacity})`);

function Canvas({
  label,
  of,
  configure,
}: {
  label: string;
  of: unknown;
  configure: (colours: Colours) => ChartConfiguration;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let chart: Chart | undefined;
    function draw(): void {
      chart?.destroy();
      if (canvas.current) chart = new Chart(canvas.current, configure(coloursAt(canvas.current)));
    }
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.addEventListener("change", draw);
    draw();
    return () => {
      scheme.removeEventListener("change", draw);
      chart?.destroy();
    };
  }, [of]);
  return <canvas ref={canvas} role="img" aria-label={label} />;
}

const callsOn = ({ daily = {} }: Figures, days: string[]): number[] => days.map((day) => daily[day] ?? 0);

/** The period's days as bars, each of which leads to its calls, and the period before as a line. */
export function Volume({
  subject,
  report: { total },
  byDay,
}: {
  subject: Subject;
  report: Report;
  byDay: string;
}): JSX.Element {
  const days = daysOf(subject.period);
  const daysBefore = days.map((day) => addDays(day, -days.length));
  const configure = ({ accent, quiet, line }: Colours): ChartConfiguration => ({
    type: "bar",
    data: {
      labels: days.map((day) => dayName(day, days.length <= 14)),
      datasets: [
        {
          label: "This period",
          data: callsOn(total, days),
          backgroundColor: faded(accent, 0.7),
          borderRadius: 3,
          maxBarThickness: 64,
          order: 1,
        },
        {
          type: "line",
          label: "The period before",
          data: callsOn(total, daysBefore),
          borderColor: quiet,
          backgroundColor: quiet,
          borderWidth: 1.5,
          pointRadius: days.length <= 14 ? 3 : 0,
        },
      ],
    },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: { grid: { display: false }, ticks: { color: quiet, maxRotation: 0, autoSkipPadding: 16 } },
        y: {
          beginAtZero: true,
          border: { display: false },
          grid: { color: line },
          ticks: { color: quiet, precision: 0, maxTicksLimit: 5 },
        },
      },
      plugins: { legend: { align: "end", reverse: true, labels: { color: quiet, boxWidth: 12, boxHeight: 12 } } },
      onClick(_event, [first]) {
        const day = first && days[first.index];
        if (day) location.hash = callsOf(subject, { from: day, to: day });
      },
    },
  });
  return (
    <section class="panel">
      <div class="title">
        <h2>Calls a day</h2>
        <a href={byDay}>As a table</a>
      </div>
      <div class="volume">
        <Canvas
          label={`Calls a day. The busiest had ${counted(Math.max(...callsOn(total, days)), "call")}.`}
          of={total}
          configure={configure}
        />
      </div>
    </section>
  );
}

/** A row's calls a day: the period before in grey, then this one. */
export function Trend({ subject, figures }: { subject: Subject; figures: Figures }): JSX.Element {
  const now = daysOf(subject.period);
  const days = [...now.map((day) => addDays(day, -now.length)), ...now];
  const counts = callsOn(figures, days);
  const part = (colour: string, isIn: (index: number) => boolean) => ({
    data: counts.map((count, index) => (isIn(index) ? count : null)),
    borderColor: colour,
    backgroundColor: faded(colour, 0.15),
    borderWidth: 1.5,
    pointRadius: 0,
    fill: true,
  });
  const configure = ({ accent, quiet }: Colours): ChartConfiguration => ({
    type: "line",
    data: {
      labels: days,
      datasets: [part(quiet, (index) => index < now.length), part(accent, (index) => index >= now.length - 1)],
    },
    options: {
      events: [],
      layout: { padding: 1 },
      scales: { x: { display: false }, y: { display: false, min: 0, max: Math.max(1, ...counts) } },
      plugins: { legend: { display: false } },
    },
  });
  return (
    <div class="trend">
      <Canvas
        label={`From ${figures.previousCalls} to ${counted(figures.calls, "call")}`}
        of={figures}
        configure={configure}
      />
    </div>
  );
}
