// The course as a page of its own, for `flowround site`.

import { Course } from "./course.js";
import { plotly, unpacked } from "./loading.js";

const course = new Course(document.querySelector("main"));
const darkScheme = matchMedia("(prefers-color-scheme: dark)");

darkScheme.addEventListener("change", () => course.setDark(darkScheme.matches));
course.setDark(darkScheme.matches);
const view = JSON.parse(await unpacked(document.getElementById("view").textContent));
plotly.url = view.plotly;
course.show(view);
