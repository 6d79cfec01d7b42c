"use strict";
const motion = JSON.parse(document.getElementById("motion").textContent);
const slider = document.getElementById("crank");
const button = document.getElementById("play");
const DEGREE = Math.PI / 180;

function place(member, crank) {
  const towards = crank + member.phase;
  return [-member.throw * Math.sin(towards), member.throw * Math.cos(towards), member.angle + member.rate * crank];
}

function move(node, [x, y, angle]) {
  node.setAttribute("transform", `translate(${x} ${y}) rotate(${angle / DEGREE})`);
}

function show() {
  const crank = -slider.value * DEGREE;
  for (const node of document.querySelectorAll("[data-member]")) {
    move(node, place(motion.members[node.dataset.member], crank));
  }
  const within = (((crank * motion.spin) % motion.pitch) + motion.pitch) % motion.pitch;
  const frame = motion.frames.reduce((a, b) => (Math.abs(b.at - within) < Math.abs(a.at - within) ? b : a));
  document.querySelectorAll("[data-forces]").forEach((node, disc) => {
    const [x, y] = place(motion.pins[disc], crank);
    move(node, [x, y, crank + motion.pins[disc].phase]);
    node.innerHTML = frame.arrows[disc];
  });
  document.getElementById("readout").textContent =
    `Crank ${Number(slider.value).toFixed(0)}° clockwise, output ${(slider.value / motion.ratio).toFixed(2)}°, ` +
    `largest force ${frame.force} N`;
}

let timer = null;
button.addEventListener("click", () => {
  const step = () => { slider.value = (Number(slider.value) + 1) % 720; show(); };
  timer = timer ? clearInterval(timer) : setInterval(step, 30);
  button.textContent = timer ? "Pause" : "Play";
});
slider.addEventListener("input", show);
show();
