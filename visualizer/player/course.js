// The course: its contents, lessons, problems and samples, around one player. The app and the site share it.

import { contentsPage } from "./contents.js";
import { fillCourseBar } from "./course_bar.js";
import { element, fill, fitToWindow, known, setColours } from "./dom.js";
import { Exercise } from "./exercise.js";
import { loadFile } from "./loading.js";
import { Player } from "./player.js";
import { Progress, unstarted } from "./progress.js";
import { CONTENTS, lessonNamed, placeOf, routeOf, routeText, termsBefore } from "./routes.js";

/** @typedef {import("./routes.js").Route} Route @typedef {import("./routes.js").Place} Place */

export class Course {
  progress = new Progress();
  /** @type {Schema.CourseView | null} */
  latestView = null;
  /** @type {Schema.Contents | null} */
  loadedContents = null;
  /** @type {Place | null} Null while it shows a problem that Python has made. */
  place = null;
  /** @type {Route | null} The route last asked for. A slower file for an earlier one is ignored. */
  opening = null;
  /** @type {Exercise | null} */
  exercise = null;
  /** @type {Player | null} */
  player = null;
  isDark = false;
  /** The student has gone somewhere in the course, so a new page may take the focus. */
  hasMoved = false;
  listening = new AbortController();
  bar = element("nav.course-bar", { "aria-label": "The course" });
  message = element("div.message", { role: "status" });
  stage = element("div.stage");
  root = element("div.flow-course", {}, this.bar, this.message, this.stage);

  /** `send` carries a request to Python, where there is one. @param {Element} parent @param {Send} send */
  constructor(parent, send = () => {}) {
    this.send = send;
    parent.append(this.root);
    const { signal } = this.listening;
    window.addEventListener("popstate", () => this.isSite && this.open(routeOf(location.hash)), { signal });
    window.addEventListener("resize", () => fitToWindow(this.root, this.stage), { signal });
    this.say();
  }

  get view() {
    return known(this.latestView);
  }

  get contents() {
    return known(this.loadedContents);
  }

  get isSite() {
    return this.view.home === "site";
  }

  /** @param {boolean} isDark */
  setDark(isDark) {
    this.isDark = isDark;
    this.player?.setDark(isDark);
    setColours(this.root, this.latestView?.colours[isDark ? "dark" : "light"] ?? {}, isDark);
  }

  /** @param {Schema.CourseView} view */
  async show(view) {
    const isFirst = !this.latestView;
    this.latestView = view;
    this.root.dataset.home = view.home;
    this.setDark(this.isDark);
    const { places } = this.progress.read();
    const query = view.share?.query;
    if (isFirst && view.resumes && places.settings && places.settings !== query) {
      this.isResuming = true;
      return this.send({ type: "resume", query: places.settings });
    }
    if (this.isResuming && view.resumes) return;
    if (query) this.progress.change((saved) => Object.assign(saved.places, { settings: query }));
    if (view.problem) {
      this.place = this.opening = null;
      this.root.removeAttribute("aria-busy");
      fill(this.bar);
      if (view.problem.name !== this.exercise?.content.name) this.exercise = new Exercise(view.problem);
      return this.showExercise();
    }
    if (this.place || this.opening) return;
    const linked = view.route || location.hash.slice(1);
    if (!this.isSite && location.hash) history.replaceState(history.state, "", location.pathname);
    const first = { lessons: "lesson=", practice: "skill=", site: "contents" }[view.home];
    await this.open(routeOf(linked || places[view.home] || first));
  }

  /** Opens a route, so that the browser's Back button comes back here. @param {Route} route */
  go(route) {
    if (this.isSite) history.pushState(null, "", `#${routeText(route)}`);
    this.hasMoved = true;
    return this.open({ ...route });
  }

  /** @param {Route} route @param {string} text */
  link(route, text) {
    /** @param {Event} event */
    const onclick = (event) => {
      event.preventDefault();
      this.go(route);
    };
    return element("a", { href: `#${routeText(route)}`, onclick }, text);
  }

  /** @param {Route} route */
  async open(route) {
    this.opening = route;
    this.root.ariaBusy = "true";
    try {
      this.loadedContents ??= await loadFile(this.view.files, "contents");
      if (route.done)
        this.progress.markDone(
          route.done.split("-").flatMap((each) => lessonNamed(each, this.contents) ?? []),
        );
      const place = placeOf(route, this.contents, this.progress.read().seeds, this.view.bank);
      const file = place.file ? await loadFile(this.view.files, place.file) : undefined;
      if (this.opening === route) this.enter(place, file);
    } catch (error) {
      if (this.opening !== route) return;
      if (!this.place && this.loadedContents) this.enter({ route: CONTENTS });
      this.say(
        error instanceof Error
          ? error.message
          : "That could not be loaded. Check the connection, and try again.",
      );
    }
    if (this.opening === route) this.root.removeAttribute("aria-busy");
  }

  /** @param {Place} place @param {Schema.ExerciseDocument | Schema.View} [file] */
  enter(place, file) {
    const { route, screen, from, file: name = "" } = place;
    this.place = place;
    this.exercise = file && "screens" in file ? new Exercise(file) : null;
    if (!from) {
      this.progress.change(({ places, exercises }) => {
        places[this.view.home] = routeText(route);
        if (route.lesson) places.lesson = route.lesson;
        if (screen !== undefined) exercises[name] = { ...unstarted(), ...exercises[name], at: screen };
      });
      if (this.isSite) history.replaceState(null, "", `#${routeText(route)}`);
    }
    this.say();
    if (!file) this.showContents();
    else if ("screens" in file) this.showExercise();
    else this.play(file);
  }

  showContents() {
    this.player?.close();
    this.player = null;
    fillCourseBar(this, CONTENTS);
    fill(this.stage, contentsPage(this));
    if (this.hasMoved) this.stage.querySelector("h1")?.focus();
  }

  get nextLesson() {
    const { lessons } = this.contents;
    return lessons[lessons.findIndex(({ name }) => name === this.place?.route.lesson) + 1];
  }

  showExercise() {
    const [exercise, { place }] = [known(this.exercise), this];
    const saved = { ...unstarted(), ...this.progress.read().exercises[exercise.content.name] };
    if (place?.from) saved.at = place.screen ?? 0;
    const onwards = exercise.isLesson ? (this.nextLesson ? "Next lesson" : "Finish") : "Another problem";
    const view = exercise.view(saved, onwards);
    if (place?.from) {
      const actions = [{ type: "return", label: "Back to where you were", primary: true }];
      Object.assign(view.coach, { question: null, verdict: null, actions });
    } else if (place) view.coach.terms = [...termsBefore(place.route, this.contents).keys()];
    const screen = exercise.isLesson ? `&screen=${exercise.placeIn(saved) + 1}` : "";
    view.share = place ? { route: routeText(place.route) + screen } : this.view.share;
    view.delivery = this.view.delivery;
    this.play(view);
    if (this.progress.warning !== this.warned) this.say();
  }

  /** @param {Schema.View} view */
  play(view) {
    if (this.place) fillCourseBar(this, this.place.route);
    if (!this.player) {
      fill(this.stage);
      this.player = new Player(this.stage, (request) =>
        "about" in request ? this.act(request) : this.send(request),
      );
      this.player.coach.wasUsed = this.player.usesTab = this.hasMoved;
    }
    fitToWindow(this.root, this.stage);
    this.player.setDark(this.isDark);
    this.player.show(view);
  }

  /** @param {CoachRequest} request */
  act(request) {
    const [exercise, { place }] = [known(this.exercise), this];
    if (place && request.term)
      return this.go({
        ...termsBefore(place.route, this.contents).get(request.term),
        from: routeText(place.route),
      });
    if (place?.from) return this.go(routeOf(place.from));
    let isFinished = false;
    this.progress.change(({ exercises }) => {
      exercises[exercise.content.name] ??= unstarted();
      const saved = exercises[exercise.content.name];
      // Another tab may have moved on, and then this request is about the wrong screen.
      if (request.about === `${exercise.content.name} ${exercise.placeIn(saved)}`)
        isFinished = exercise.act(saved, request);
    });
    if (!isFinished) return this.showExercise();
    if (!place) return this.send({ type: "another" });
    if (place.route.lesson) return this.go(this.nextLesson ? { lesson: this.nextLesson.name } : CONTENTS);
    return this.anotherProblem(place.route.skill, Number(exercise.content.name.split("-").at(-1)));
  }

  /** @param {string} skill @param {number} seed That of the problem just finished. */
  async anotherProblem(skill, seed) {
    this.progress.change(({ seeds }) => Object.assign(seeds, { [skill]: seed + 1 }));
    await this.open({ skill });
    if (seed === this.view.bank)
      this.say(`You have done all ${seed} problems here. Fresh ones need Python: run “flowround app”.`);
  }

  /** With nothing to say, it shows any trouble with the storage. @param {Child[]} content */
  say(...content) {
    this.warned = this.progress.warning;
    fill(this.message, content.length ? content : this.warned);
    if (content.length) this.message.scrollIntoView({ block: "nearest" });
    fitToWindow(this.root, this.stage);
  }

  close() {
    this.listening.abort();
    this.player?.close();
    this.root.remove();
  }
}
