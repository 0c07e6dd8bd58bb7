// The reader plays the algorithm against a certificate.
//
// The data is [machines, optimum, target, positions], and the play starts at the first position. A position
// is [job, covered, open loads, ...replies]. A reply is [load, next position or -1 for a win, ...bundles],
// and serves each load from its own up to that of the next reply. A bundle is [size, ...parts]: jobs that
// count as one from here on, or at a win an offline machine.
(() => {
  'use strict';

  const loadOf = (ids, jobs) => ids.reduce((load, id) => load + jobs[id], 0);
  const lightest = (machines, jobs) =>
      machines.reduce((best, ids) => (loadOf(ids, jobs) < loadOf(best, jobs) ? ids : best));
  const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

  // The state after the reader's choices. Undoing is playing one choice fewer.
  function replay([machines, optimum, target, positions], choices) {
    const loads = Array(machines).fill(0);
    const game = {jobs: [], loads, online: loads.map(() => []), offline: null};
    let stock = [];
    let position = positions[0];
    const take = size => stock.splice(stock.findIndex(bundle => bundle.size === size), 1)[0].ids;

    // The position's loads are at least the real ones, matched in order.
    game.replyTo = machine => {
      const [, covered, open, ...replies] = position;
      const rank = loads.filter(load => load > loads[machine]).length;
      const believed = rank < covered ? target + 1 : open[rank - covered] ?? 0;
      return replies.filter(reply => reply[0] <= believed).pop();
    };
    const win = packed => {
      game.offline = packed.slice(0, machines);
      game.won = {packed: game.offline.length, covered: loads.filter(load => load > target).length};
      const used = new Set(game.offline.flat());
      game.jobs.forEach((_, id) => {
        if (!used.has(id)) lightest(game.offline, game.jobs).push(id);
      });
      while (game.offline.length < machines) game.offline.push([game.jobs.push(optimum) - 1]);
    };

    choices.forEach((machine, id) => {
      const [, next, ...bundles] = game.offline ? [] : game.replyTo(machine);
      if (!game.offline) stock.push({size: position[0], ids: [game.jobs.push(position[0]) - 1]});
      game.online[machine].push(id);
      loads[machine] += game.jobs[id];
      if (game.offline) return;
      const made = bundles.map(([size, ...parts]) => ({size, ids: parts.flatMap(take)}));
      stock = stock.concat(made);
      if (next < 0)
        win(made.map(bundle => bundle.ids));
      else
        position = positions[next];
    });
    game.next = game.offline ? game.jobs[choices.length] ?? null : position[0];
    return game;
  }

  function add(parent, tag, className, text = '') {
    return parent.appendChild(Object.assign(document.createElement(tag), {className, textContent: text}));
  }

  function statusOf([machines, optimum, target], game, placed) {
    if (game.next === null) {
      return `Your least load is ${Math.min(...game.loads)}, while the same jobs can give every machine ${
                 optimum}. ` +
          `No way of playing gets above ${target}.`;
    }
    if (!game.offline) {
      return `Job ${placed + 1} has size ${game.next}. Choose its machine. ` +
          `You win if all ${machines} end with a load above ${target}.`;
    }
    return `The adversary has packed ${counted(game.won.packed, 'machine')} while you had covered ${
               game.won.covered}. ` +
        `It ends with ${counted(game.jobs.length - placed, 'more job')} of size ${
               optimum}. Choose a machine.`;
  }

  function drawMachine(row, ids, {jobs, placed, scale, line}) {
    row.replaceChildren();
    add(row, 'span', 'play-load', loadOf(ids, jobs));
    const bar = add(row, 'span', 'play-bar');
    bar.style.setProperty('--line', `${(100 * line) / scale}%`);
    for (const id of ids) {
      const job =
          add(bar, 'span',
              `play-job${
                  id === placed - 1 ? ' play-last' :
                      id >= placed  ? ' play-coming' :
                                      ''}`);
      add(job, 'span', '', jobs[id]);
      job.title = `job ${id + 1}, of size ${jobs[id]}`;
      job.style.width = `${(100 * jobs[id]) / scale}%`;
    }
  }

  // For each position, the most jobs that the adversary may still need.
  function lengthsOf(positions) {
    const lengths = Array(positions.length).fill(0);
    for (let i = positions.length - 1; i >= 0; --i)
      lengths[i] = 1 + Math.max(...positions[i].slice(3).map(reply => lengths[reply[1]] ?? 0));
    return lengths;
  }

  function start(root) {
    const strategy = JSON.parse(root.dataset.strategy);
    const [machines, optimum, target, positions] = strategy;
    const lengths = lengthsOf(positions);
    const choices = [];
    let game;

    root.replaceChildren();
    const head = add(root, 'div', 'play-head');
    const status = add(head, 'p', 'play-status');
    status.setAttribute('role', 'status');
    const button = (parent, className, text, act) => {
      const element = Object.assign(add(parent, 'button', className, text), {type: 'button'});
      element.addEventListener('click', () => {
        act();
        draw();
      });
      return element;
    };
    // The reply that holds out longest; among equals, the least loaded machine.
    const chooseWell = () => {
      const worth = machine => (game.offline ? 0 : lengths[game.replyTo(machine)[1]] ?? 0);
      const order =
          [...game.loads.keys()].sort((a, b) => worth(b) - worth(a) || game.loads[a] - game.loads[b]);
      choices.push(order[0]);
    };
    const undo = button(head, 'play-undo', 'Undo', () => choices.pop());
    const restart = button(head, 'play-restart', 'Restart', () => choices.splice(0));
    const help = button(head, 'play-help', 'Choose for me', chooseWell);

    const boards = add(root, 'div', 'play-boards');
    const online = add(boards, 'div', 'play-online');
    const offline = add(boards, 'div', 'play-offline');
    add(online, 'p', 'play-title', `Yours (line at ${target})`);
    add(offline, 'p', 'play-title', `Offline (line at ${optimum})`);
    const each = make => Array.from({length: machines}, (_, machine) => make(machine));
    const onlineRows = each(machine => button(online, 'play-machine', '', () => choices.push(machine)));
    const offlineRows = each(() => add(offline, 'div', 'play-machine'));

    function draw() {
      game = replay(strategy, choices);
      const {jobs, loads} = game;
      const over = game.next === null;
      const scale =
          Math.max(optimum, 2 * target, ...loads, ...(game.offline ?? []).map(ids => loadOf(ids, jobs)));
      const view = {jobs, placed: choices.length, scale};
      status.textContent = statusOf(strategy, game, choices.length);
      undo.disabled = restart.disabled = choices.length === 0;
      help.disabled = over;
      onlineRows.forEach((row, machine) => {
        drawMachine(row, game.online[machine], {...view, line: target});
        row.disabled = over;
        row.classList.toggle('play-covered', loads[machine] > target);
        row.classList.toggle('play-short', over && loads[machine] <= target);
        row.setAttribute('aria-label', `Machine ${machine + 1}, load ${loads[machine]}`);
      });
      offline.hidden = !game.offline;
      game.offline?.forEach(
          (ids, machine) => drawMachine(offlineRows[machine], ids, {...view, line: optimum}));
    }
    draw();
  }

  document.querySelectorAll('.play[data-strategy]').forEach(start);
})();
