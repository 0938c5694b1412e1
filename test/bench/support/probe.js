// Runs inside the dashboard's page, so that no time is spent on talking to the test driver.
/* global window, document, MutationObserver, PerformanceObserver */

const panel = (title) =>
  [...document.querySelectorAll('section h2')]
    .find((heading) => heading.textContent === title)
    ?.closest('section');

const rowsOf = (title) =>
  Array.from(panel(title)?.querySelectorAll('tr') ?? [], (row) =>
    Array.from(row.cells, (cell) => cell.textContent),
  );

/** The four answers as the page words them, or `null` while there are none. */
function readAnswers() {
  const average = panel('Average reliability');
  const [header, ...countries] = rowsOf('Alert types by country');
  if (!average || !header) return null;
  const types = countries.flatMap(([country, , ...counts]) =>
    counts.map((count, column) => [country, header[column + 2], count]),
  );
  return {
    average: /\d+(\.\d+)?/.exec(average.textContent)[0],
    topUsers: rowsOf('Top 100 users')
      .slice(1)
      .map(([, user, count]) => [user, count]),
    accidentReporter: panel('Top accident reporter')?.querySelector('bdi')?.textContent ?? null,
    types: types.filter(([, , count]) => count !== '0').sort(),
  };
}

/** With one country that chart gives way to a table, and the time chart stands in for it. */
function chartOfAnswers() {
  const [byCountry, byTime] = ['Alert types by country', 'Alerts over time'].map((title) =>
    Array.from(panel(title)?.querySelectorAll('svg rect[fill]') ?? [], (bar) =>
      bar.getAttribute('width'),
    ).join(),
  );
  return byCountry || byTime;
}

/** When the browser presents the page as it is now: Element Timing, on a mark made for it. */
function presented() {
  const mark = document.createElement('div');
  mark.textContent = '.';
  mark.style.cssText = 'position: fixed; top: 0; left: 0; z-index: 9999';
  mark.setAttribute('elementtiming', 'mark');
  document.body.append(mark);
  return new Promise((resolve) => {
    new PerformanceObserver((list, observer) => {
      const entry = list.getEntries().find(({ element }) => element === mark);
      if (!entry) return;
      observer.disconnect();
      mark.remove();
      resolve(entry.renderTime);
    }).observe({ type: 'element' });
  });
}

/** The first new value that `read` gives, and when it reached the screen. */
function nextPainted(read) {
  const before = JSON.stringify(read());
  return new Promise((resolve) => {
    new MutationObserver(async (_, observer) => {
      const value = read();
      if (!value || JSON.stringify(value) === before) return;
      observer.disconnect();
      resolve({ value, time: await presented() });
    }).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
  });
}

const nextEvent = (type) =>
  new Promise((resolve) => {
    window.addEventListener(type, (event) => resolve(event.timeStamp), { capture: true });
  });

const readKmHours = () =>
  document.querySelector('[aria-label="Congestion in figures"] dd')?.textContent;

/** Times the way from the next event of this type to new figures and rankings of congestion. */
window.timeCongestion = async (eventType) => {
  const [start, shown] = await Promise.all([nextEvent(eventType), nextPainted(readKmHours)]);
  return { ms: shown.time - start, kmHours: shown.value };
};

/** Times the way from the next event of this type to new answers, and on to their chart. */
window.timeAnswers = async (eventType) => {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  const [start, answers, chart] = await Promise.all([
    nextEvent(eventType),
    nextPainted(readAnswers),
    nextPainted(chartOfAnswers),
  ]);
  // Leaves time for the rest of the page to be drawn.
  await new Promise((resolve) => window.setTimeout(resolve, 1000));
  const longestWithin = (from, to) =>
    tasks
      .filter(({ startTime, duration }) => startTime + duration > from && startTime < to)
      .reduce((longest, { duration }) => Math.max(longest, duration), 0);
  return {
    ms: answers.time - start,
    chartMs: chart.time - start,
    longestTask: longestWithin(start, answers.time),
    longestTaskSinceEvent: Math.max(
      0,
      ...tasks
        .filter(({ startTime }) => startTime < answers.time)
        .map(({ startTime, duration }) => duration - Math.max(0, start - startTime)),
    ),
    longestLaterTask: longestWithin(answers.time, Infinity),
    answers: answers.value,
  };
};
