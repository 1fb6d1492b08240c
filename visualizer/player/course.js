// The course: its contents, lessons, problems and samples, around one player. The app and the site share it.
// A route says what is open, like "lesson=access&screen=2", "skill=rotation" or "sample=tie&algorithm=batch".

import { contentsPage } from "./contents.js";
import { button, element, fill } from "./dom.js";
import { Exercise } from "./exercise.js";
import { loadFile } from "./loading.js";
import { Player } from "./player.js";
import { Progress, scoreOf, unstarted } from "./progress.js";

const routeText = (route) => String(new URLSearchParams(route));
const routeOf = (text) => Object.fromEntries(new URLSearchParams(text.replace(/^#/, "")));

export class Course {
  /** `send` carries a request to Python, where there is one. */
  constructor(parent, send = (_request) => {}) {
    this.send = send;
    this.progress = new Progress();
    /** @type {Schema.Contents} */
    this.contents = null;
    this.bar = element("nav.course-bar", { "aria-label": "The course" });
    this.message = element("div.message", { role: "status" });
    this.stage = element("div.stage");
    this.root = element("div.flow-course", {}, this.bar, this.message, this.stage);
    parent.append(this.root);
    this.stop = new AbortController();
    const follow = () => this.isSite && this.open(routeOf(location.hash || "contents"));
    window.addEventListener("popstate", follow, { signal: this.stop.signal });
    window.addEventListener("resize", () => this.fit(), { signal: this.stop.signal });
    this.say();
  }

  get isSite() {
    return this.view.home === "site";
  }

  setDark(isDark) {
    this.isDark = isDark;
    this.player?.setDark(isDark);
    this.root.style.colorScheme = isDark ? "dark" : "light";
    for (const [name, colour] of Object.entries(this.view?.colours[isDark ? "dark" : "light"] ?? {}))
      this.root.style.setProperty(`--${name}`, colour);
  }

  /** @param {Schema.CourseView} view */
  async show(view) {
    const previous = this.view;
    this.view = view;
    this.root.dataset.home = view.home;
    this.setDark(this.isDark);
    const { places } = this.progress.read();
    const query = view.share?.query;
    if (!previous && view.resumes && places.settings && places.settings !== query) {
      this.isResuming = true;
      return this.send({ type: "resume", query: places.settings });
    }
    if (this.isResuming && view.resumes) return;
    if (query) this.progress.change((saved) => Object.assign(saved.places, { settings: query }));
    if (view.problem) {
      this.route = this.opening = this.detour = null;
      this.root.removeAttribute("aria-busy");
      fill(this.bar);
      if (view.problem.name !== this.exercise?.content.name) this.exercise = new Exercise(view.problem);
      return this.showExercise();
    }
    if (this.route || this.opening) return;
    const linked = view.route || location.hash.slice(1);
    if (!this.isSite && location.hash) history.replaceState(history.state, "", location.pathname);
    const first = { lessons: "lesson=", practice: "skill=", site: "contents" }[view.home];
    await this.open(routeOf(linked || places[view.home] || first));
  }

  /** As `open`, and the browser's Back button comes back here. */
  go(route) {
    if (this.isSite) history.pushState(null, "", `#${routeText(route)}`);
    this.hasMoved = true;
    return this.open(route);
  }

  link(route, text) {
    const onclick = (event) => {
      event.preventDefault();
      this.go(route);
    };
    return element("a", { href: `#${routeText(route)}`, onclick }, text);
  }

  async open(route) {
    const opening = { route };
    this.opening = opening;
    this.root.setAttribute("aria-busy", "true");
    const load = async (name) => {
      const file = await loadFile(this.view.files, name);
      if (file.error) throw new Error(file.error);
      return file;
    };
    try {
      this.contents ??= await load("contents");
      const place = this.resolved(route);
      const file = place.name && (await load(place.name));
      if (this.opening === opening) this.enter(place, file);
    } catch (error) {
      if (this.opening !== opening) return;
      if (!this.route && this.contents) this.enter({ route: { contents: "" } });
      this.say(error.message ?? "That could not be loaded. Check the connection, and try again.");
    }
    if (this.opening === opening) this.root.removeAttribute("aria-busy");
  }

  /** A route in full, with the name of its file. */
  resolved({ lesson, screen, done, skill, sample, algorithm = "naive", from = undefined }) {
    const { lessons, numbered, skills } = this.contents;
    const named = (text) => (lessons.some(({ name }) => name === text) ? text : numbered[Number(text) - 1]);
    if (done) this.markDone(done.split("-").flatMap((each) => named(each) ?? []));
    if (lesson !== undefined || screen || done) {
      const name = lesson ? (named(lesson) ?? lesson) : lessons[0].name;
      if (!lessons.some((each) => each.name === name)) throw new Error("This course has no such lesson.");
      const at = /^[1-9]\d*$/.test(screen) ? Math.min(999, Number(screen) - 1) : null;
      return { route: { lesson: name }, name: `lesson-${name}`, at, from };
    }
    if (skill !== undefined) {
      const { name } = skills.find((each) => each.name === skill) ?? skills[0];
      const seed = this.progress.read().seeds[name] ?? 1;
      const { bank = Infinity } = this.view;
      return { route: { skill: name }, name: `skill-${name}-${((seed - 1) % bank) + 1}` };
    }
    return sample
      ? { route: { sample, algorithm }, name: `sample-${sample}-${algorithm}` }
      : { route: { contents: "" } };
  }

  markDone(lessons) {
    this.progress.change(({ exercises }) => {
      for (const name of lessons)
        exercises[`lesson-${name}`] = { ...unstarted(), ...exercises[`lesson-${name}`], done: true };
    });
  }

  /** `from` is the route of a student who only looks up a term here. Their place does not change. */
  enter({ route, at = null, from = null }, file = null) {
    this.route = route;
    this.detour = from && { at, from };
    this.exercise = file?.screens && new Exercise(file);
    if (!from) {
      this.progress.change(({ places, exercises }) => {
        places[this.view.home] = routeText(route);
        if (route.lesson) places.lesson = route.lesson;
        if (at !== null) exercises[file.name] = { ...unstarted(), ...exercises[file.name], at };
      });
      if (this.isSite) history.replaceState(null, "", `#${routeText(route)}`);
    }
    this.say();
    if (this.exercise) return this.showExercise();
    if (!file) return this.showContents();
    this.showBar();
    this.play(file);
  }

  showContents() {
    this.player?.close();
    this.player = null;
    this.showBar();
    fill(this.stage, contentsPage(this));
    if (this.hasMoved) this.stage.querySelector("h1").focus();
  }

  get following() {
    const { lessons } = this.contents;
    return lessons[lessons.findIndex(({ name }) => name === this.route.lesson) + 1];
  }

  showExercise() {
    const { exercise, detour, route } = this;
    const saved = { ...unstarted(), ...this.progress.read().exercises[exercise.content.name] };
    if (detour) saved.at = detour.at;
    const onwards = exercise.isLesson ? (this.following ? "Next lesson" : "Finish") : "Another problem";
    const view = exercise.view(saved, onwards);
    if (detour) {
      const actions = [{ type: "return", label: "Back to where you were", primary: true }];
      Object.assign(view.coach, { question: null, verdict: null, actions });
    } else if (route) view.coach.terms = [...this.terms().keys()];
    const screen = exercise.isLesson && { screen: exercise.placeIn(saved) + 1 };
    view.share = route ? { route: routeText({ ...route, ...screen }) } : this.view.share;
    view.delivery = this.view.delivery;
    if (route) this.showBar();
    this.play(view);
    if (this.progress.warning !== this.warned) this.say();
  }

  /** Where each term is defined: in a lesson before this one, the latest first. */
  terms() {
    const { lessons } = this.contents;
    const end = lessons.findIndex(({ name }) => name === this.route.lesson);
    /** @param {Schema.LessonEntry} lesson @returns {[string, object][]} */
    const defined = ({ name, terms }) =>
      Object.entries(terms).map(([term, at]) => [term, { lesson: name, screen: at + 1 }]);
    return new Map(
      lessons
        .slice(0, end < 0 ? Infinity : end)
        .flatMap(defined)
        .reverse(),
    );
  }

  play(view) {
    if (!this.player) {
      fill(this.stage);
      this.player = new Player(this.stage, (request) => this.act(request));
      this.player.coach.wasUsed = this.player.usesTab = Boolean(this.hasMoved);
    }
    this.fit();
    this.player.setDark(this.isDark);
    this.player.show(view);
  }

  act(request) {
    const { exercise, route } = this;
    if (request.type === "export") return this.send(request);
    if (request.type === "term")
      return this.go({ ...this.terms().get(request.term), from: routeText(route) });
    if (request.type === "return") return this.go(routeOf(this.detour.from));
    let isPast;
    this.progress.change(({ exercises }) => {
      exercises[exercise.content.name] ??= unstarted();
      const saved = exercises[exercise.content.name];
      // Another tab may have moved on, and then this request is about the wrong screen.
      if (request.about === `${exercise.content.name} ${exercise.placeIn(saved)}`)
        isPast = exercise.act(saved, request);
    });
    if (!isPast) return this.showExercise();
    if (!route) return this.send({ type: "another" });
    if (route.lesson) return this.go(this.following ? { lesson: this.following.name } : { contents: "" });
    return this.anotherProblem(route.skill, Number(exercise.content.name.split("-").at(-1)));
  }

  async anotherProblem(skill, seed) {
    this.progress.change(({ seeds }) => Object.assign(seeds, { [skill]: seed + 1 }));
    await this.open({ skill });
    if (seed === this.view.bank)
      this.say(`You have done all ${seed} problems here. Fresh ones need Python: run “flowround app”.`);
  }

  skillScore(skill) {
    const all = Object.entries(this.progress.saved.exercises);
    return scoreOf(all.flatMap(([name, each]) => (name.startsWith(`skill-${skill}-`) ? each : [])));
  }

  showBar() {
    const { route, contents } = this;
    const menu = (label, key, titles) => {
      const option = ([value, title]) => element("option", { value, selected: value === route[key] }, title);
      const onchange = ({ target }) => this.go({ ...route, [key]: target.value });
      return element("select", { "aria-label": label, onchange }, Object.entries(titles).map(option));
    };
    const { lessons, skills, samples, algorithms } = contents;
    const done = lessons.filter(({ name }) => this.progress.saved.exercises[`lesson-${name}`]?.done).length;
    const at = lessons.findIndex(({ name }) => name === route.lesson);
    const [right, asked] = this.skillScore(route.skill);
    const focused = this.bar.contains(document.activeElement) && document.activeElement.ariaLabel;
    fill(
      this.bar,
      this.isSite && element("b", {}, "Flow Rounding"),
      button("Contents", () => this.go({ contents: "" })),
      this.isSite && button("Samples", () => this.go({ sample: Object.keys(samples)[1] })),
      route.skill &&
        menu("Skill", "skill", Object.fromEntries(skills.map(({ name, title }) => [name, title]))),
      route.sample && [menu("Graph", "sample", samples), menu("Algorithm", "algorithm", algorithms)],
      route.sample &&
        element("span", {}, "For random mode or your own graph, run ", element("code", {}, "flowround app")),
      at >= 0 && element("span", {}, `${lessons[at].part} · lesson ${at + 1}`),
      route.skill
        ? asked > 0 && element("span", {}, `${right} of ${asked} right so far`)
        : !route.sample && element("span", {}, `${done} of ${lessons.length} done`),
    );
    if (focused) this.bar.querySelector(`[aria-label="${focused}"]`)?.focus();
  }

  /** With nothing to say, it shows any trouble with the storage. */
  say(...content) {
    this.warned = this.progress.warning;
    fill(this.message, content.length ? content : this.warned);
    if (content.length) this.message.scrollIntoView({ block: "nearest" });
    this.fit();
  }

  /** The player takes the rest of the window. */
  fit() {
    const scrolled = scrollY + (this.root.closest("[data-testid=stMain]")?.scrollTop ?? 0);
    this.root.style.setProperty(
      "--above",
      `${Math.round(this.stage.getBoundingClientRect().top + scrolled)}px`,
    );
  }

  close() {
    this.stop.abort();
    this.player?.close();
    this.root.remove();
  }
}
