// The course as a page of its own, for `flowround site`.

import { Course } from "./course.js";

const course = new Course(document.querySelector("main"));
const darkScheme = matchMedia("(prefers-color-scheme: dark)");

darkScheme.addEventListener("change", () => course.setDark(darkScheme.matches));
course.setDark(darkScheme.matches);
course.show(JSON.parse(document.getElementById("view").textContent));
