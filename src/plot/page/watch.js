// Who is on at a moment, and what they watch.

/** @type {(data: Data, moment: number) => Watch} */
function watchAt(data, moment) {
  const [runs, on] = [new Set(), new Set()];
  data.runs.forEach((run, number) => {
    if (run.from <= moment && moment < run.to) {
      runs.add(number);
      on.add(run.sensor);
    }
  });

  /** @type {Watch["routes"]} */
  const routes = [];
  const heard = data.gateways ? new Set(data.gateways.filter((gateway) => on.has(gateway))) : on;
  // A set's loop also visits what is added meanwhile, so this is a breadth-first search.
  for (const relay of heard) {
    for (const sensor of data.sensors[relay].near) {
      if (on.has(sensor) && !heard.has(sensor)) {
        heard.add(sensor);
        routes.push([relay, sensor]);
      }
    }
  }

  const watchers = data.places.map(() => 0);
  for (const sensor of heard) {
    for (const place of data.sensors[sensor].sees) watchers[place] += 1;
  }
  const short = data.places.flatMap(({ demand }, place) =>
    data.gap && watchers[place] < demand ? [place] : [],
  );
  const isOver = moment >= (data.gap?.moment ?? Infinity);
  return { moment, runs, on, heard, routes, watchers, missed: new Set(short), isOver };
}

/** @type {(count: number, noun: string) => string} */
function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @type {(data: Data, watch: Watch) => string} */
function describeWatch(data, { moment, on, heard, missed, isOver }) {
  const parts = [`${counted(on.size, "sensor")} on`];
  if (heard.size < on.size) parts.push(`${on.size - heard.size} cut off`);
  if (missed.size) {
    parts.push(`${counted(missed.size, data.noun)} missed${data.mayMiss ? `, ${data.mayMiss} allowed` : ""}`);
  }
  if (isOver) parts.push(moment === data.gap?.moment ? "the first gap" : "after the first gap");
  else if (!missed.size) parts.push("everything is watched");
  return parts.join(" · ");
}
