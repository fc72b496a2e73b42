// How iterators and ranges follow a tree without the tree knowing them. They hold marks, and the marks hang on nodes.
// A change tells the marks that it displaces where to go on, and whoever holds one finds out when next used. All who
// stand in one place share its mark, so a thousand dropped ranges cost what one does, even in a loop that gives weak
// references no chance to be cleared.

import type { Node } from "../core/node";

class Site<Marks> {
  /** By the root of the walk that they belong to. */
  marks: Map<Node | null, Marks> | null = null;
  /** The children that lead to marks whose root is this node or above it. */
  below: Set<Site<Marks>> | null = null;
  /** A root to which the way up is known to be laid, which spares the next mark the climb. */
  linkedTo: Node | null | undefined = undefined;

  constructor(readonly node: Node) {}
}

/**
 * Finds the marks in a subtree without searching it. A mark stays within its root, which for null is the whole tree:
 * removing the root, or anything above it, does not displace the mark.
 */
export class Bookmarks<Marks> {
  private sites = new WeakMap<Node, Site<Marks>>();
  private token: WeakRef<object> | null = null;
  private readonly cleaner = new FinalizationRegistry<null>(() => {
    if (this.token?.deref() !== undefined) return;
    this.token = null;
    this.sites = new WeakMap();
  });

  constructor(private readonly create: () => Marks) {}

  /** True once every lease has been collected. There are then no marks, and documents need not be watched. */
  get isIdle(): boolean {
    return this.token === null;
  }

  /** Whoever uses marks keeps this. It is the same for all and leads to no node, so it keeps no document alive. */
  lease(): object {
    const current = this.token?.deref();
    if (current !== undefined) return current;
    const fresh = {};
    this.token = new WeakRef(fresh);
    this.cleaner.register(fresh, null);
    return fresh;
  }

  find(node: Node, root: Node | null): Marks | undefined {
    return this.sites.get(node)?.marks?.get(root);
  }

  open(node: Node, root: Node | null): Marks {
    const site = this.siteOf(node);
    const marks = site.marks?.get(root) ?? this.create();
    (site.marks ??= new Map()).set(root, marks);
    if (site.linkedTo !== root) this.link(site, root);
    return marks;
  }

  /** Marks that have no root are from now on displaced with the new ancestors of `node` too. */
  inserted(node: Node): void {
    const site = this.sites.get(node);
    if (site?.linkedTo === null) this.link(site, null);
  }

  /** Forgets and returns the marks that removing `node` displaces, or null if it leads to none. */
  evict(node: Node): [root: Node | null, marks: Marks][] | null {
    const top = this.sites.get(node);
    if (top === undefined || !this.sites.get(node._parent!)?.below?.delete(top)) return null;
    const sites = [top];
    for (const site of sites) for (const child of site.below ?? []) sites.push(child);
    const inside = new Set<Node | null>(sites.map((site) => site.node));

    const evicted: [Node | null, Marks][] = [];
    for (const site of sites.reverse()) {
      site.linkedTo = undefined;
      for (const [root, marks] of site.marks ?? []) {
        if (inside.has(root)) continue;
        evicted.push([root, marks]);
        site.marks!.delete(root);
      }
      if (site.marks?.size || site.below?.size) continue;
      this.sites.delete(site.node);
      this.sites.get(site.node._parent!)?.below?.delete(site);
    }
    return evicted;
  }

  private siteOf(node: Node): Site<Marks> {
    let site = this.sites.get(node);
    if (site === undefined) this.sites.set(node, (site = new Site(node)));
    return site;
  }

  private link(from: Site<Marks>, root: Node | null): void {
    for (let site = from; ;) {
      site.linkedTo = root;
      if (site.node === root || site.node._parent === null) return;
      const above = this.siteOf(site.node._parent);
      (above.below ??= new Set()).add(site);
      if (above.linkedTo === root) return;
      site = above;
    }
  }
}
