import { Event } from "./event";
import type { EventTarget } from "./event-target";

/** Nothing here displays a document, so these events exist only as a program makes and dispatches them. */
export class UIEvent extends Event {
  readonly view: object | null = null;
  readonly detail: number = 0;

  initUIEvent(type: string, bubbles = false, cancelable = false, view: object | null = null, detail = 0): void {
    this._initialize(type, bubbles, cancelable, { view, detail });
  }
}

export class MouseEvent extends UIEvent {
  readonly screenX: number = 0;
  readonly screenY: number = 0;
  readonly clientX: number = 0;
  readonly clientY: number = 0;
  readonly ctrlKey: boolean = false;
  readonly altKey: boolean = false;
  readonly shiftKey: boolean = false;
  readonly metaKey: boolean = false;
  readonly button: number = 0;
  readonly relatedTarget: EventTarget | null = null;

  initMouseEvent(
    type: string,
    bubbles = false,
    cancelable = false,
    view: object | null = null,
    detail = 0,
    screenX = 0,
    screenY = 0,
    clientX = 0,
    clientY = 0,
    ctrlKey = false,
    altKey = false,
    shiftKey = false,
    metaKey = false,
    button = 0,
    relatedTarget: EventTarget | null = null,
  ): void {
    const place = { screenX, screenY, clientX, clientY };
    const keys = { ctrlKey, altKey, shiftKey, metaKey };
    this._initialize(type, bubbles, cancelable, { view, detail, ...place, ...keys, button, relatedTarget });
  }
}
