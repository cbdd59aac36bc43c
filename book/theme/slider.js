// Shows the frame that a slider points at. Every frame was computed when the book was built.
for (const figure of document.querySelectorAll("figure.slider")) {
    const frames = JSON.parse(figure.dataset.frames);
    const [input, output, image, caption] = ["input", "output", "img", "figcaption"].map((tag) =>
        figure.querySelector(tag),
    );
    const show = () => {
        const [value, source, conclusion] = frames[input.value];
        output.textContent = value;
        input.setAttribute("aria-valuetext", value);
        image.src = source;
        image.alt = caption.textContent = conclusion;
    };
    input.addEventListener("input", show);
    // The arrow keys would otherwise turn the page as well.
    input.addEventListener("keydown", (event) => event.stopPropagation());
    input.hidden = false;
    show();
}
