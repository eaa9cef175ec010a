const FATES = {
  fine: 70,
  dropped: 4,
  answerLost: 6,
  repeated: 4,
  delayed: 4,
  captivePortal: 2,
  bareOk: 3,
  officeFails: 7,
};

/** What becomes of a tablet's request on its way to the office and back. */
export class Network {
  delayed = [];

  constructor(run) {
    Object.assign(this, { run, chance: run.chance, note: run.note, office: run.office });
  }

  /** Returns the answer, or nothing if none comes back. */
  async carry(request) {
    const fate = this.run.isHealing ? 'fine' : this.chance.weighted(FATES);
    const deliver = () => this.office.deliver(request);
    if (fate !== 'fine') this.note(fate);
    if (fate === 'dropped') return undefined;
    if (fate === 'captivePortal') return { status: 200, body: '<html>Wi-Fi</html>' };
    if (fate === 'bareOk') {
      return { status: 200, body: request.call === 'visits' ? '{"protocol":1,"stored":[]}' : '{}' };
    }
    if (fate === 'delayed') return void this.delayed.push(request);
    if (fate === 'repeated') await deliver();
    const answer = await (fate === 'officeFails'
      ? this.office.failing(this.chance.below(30), deliver)
      : deliver());
    return fate === 'answerLost' ? undefined : answer;
  }

  async deliverLate() {
    const [request] = this.delayed.splice(this.chance.below(this.delayed.length), 1);
    if (request) await this.office.deliver(request);
  }
}
